add_component(pru USES base bus gpio mmio)

find_program(PYTHON python3 REQUIRED)
set(firmware ${PROJECT_BINARY_DIR}/glcdd-pru.elf)
add_custom_command(OUTPUT ${firmware} firmware.s
	COMMAND ${CMAKE_CXX_COMPILER} -E -P -nostdinc -undef ${CMAKE_CURRENT_SOURCE_DIR}/firmware.S -o firmware.s
	COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/assemble.py firmware.s ${firmware}
	DEPENDS assemble.py firmware.S protocol.h)
add_custom_target(glcd-firmware ALL DEPENDS ${firmware})
install(FILES ${firmware} DESTINATION ${GLCDD_SYSTEM_LIBDIR}/firmware)
