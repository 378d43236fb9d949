add_layer(base
	SOURCES file.cpp image.cpp log.cpp mapping.cpp text.cpp
	USES PkgConfig::fmt
	PRIVATE PkgConfig::png PkgConfig::spdlog)

# The module itself is built by the kernel's own make; this is for glcd_uapi.h.
add_layer(kernel)

add_layer(bus
	SOURCES wire.cpp
	USES glcd_base)

add_layer(controllers
	SOURCES ili9341.cpp interleaver.cpp ks0108.cpp lc7981.cpp t6963c.cpp
	USES glcd_bus)

if(gpiod_VERSION VERSION_LESS 2)
	set(gpiod_backend gpiod_v1.cpp)
else()
	set(gpiod_backend gpiod_v2.cpp)
endif()

add_layer(gpio
	SOURCES chips.cpp claimed_lines.cpp delay.cpp gpiod_bus.cpp ${gpiod_backend}
	USES glcd_bus
	PRIVATE PkgConfig::gpiod)

add_layer(mmio
	SOURCES mmap_bus.cpp physical_memory.cpp soc.cpp
	USES glcd_gpio)

add_layer(pru
	SOURCES pru_bus.cpp pru_pins.cpp remoteproc.cpp ring.cpp
	USES glcd_mmio)

add_layer(backlight
	SOURCES backlight.cpp
	USES glcd_gpio)

add_layer(hardware
	SOURCES backlight_map.cpp boards.cpp hardware.cpp modules.cpp overlays.cpp pin_map.cpp
	USES glcd_backlight glcd_controllers glcd_mmio)

# The simulator checks the controllers, so it must not see them.
add_layer(sim
	SOURCES ili9341_model.cpp ks0108_model.cpp lc7981_model.cpp t6963c_model.cpp
		panel.cpp preview.cpp sim_bus.cpp snapshot.cpp trace.cpp
	USES glcd_bus)

# Each chip's file has its own opcodes and timing, under the same names.
set_target_properties(glcd_controllers glcd_sim PROPERTIES UNITY_BUILD OFF)

# BeagleBoard's binutils-pru has the shorter names. "./dev" builds the others.
find_program(PRU_AS NAMES pru-elf-as pru-as)
find_program(PRU_LD NAMES pru-elf-ld pru-ld)
if(PRU_AS AND PRU_LD)
	set(firmware ${PROJECT_BINARY_DIR}/glcdd-pru.elf)
	set(pru ${CMAKE_CURRENT_SOURCE_DIR}/pru)
	add_custom_command(OUTPUT ${firmware}
		COMMAND ${CMAKE_CXX_COMPILER} -E -P -nostdinc -undef ${pru}/firmware.S -o firmware.s
		COMMAND ${PRU_AS} --fatal-warnings -mno-link-relax firmware.s -o firmware.o
		COMMAND ${PRU_LD} -n -T ${pru}/firmware.ld firmware.o -o ${firmware}
		DEPENDS pru/firmware.S pru/firmware.ld pru/protocol.h)
	add_custom_target(glcd-firmware ALL DEPENDS ${firmware})
	install(FILES ${firmware} DESTINATION ${GLCDD_SYSTEM_LIBDIR}/firmware)
else()
	message(STATUS "No PRU assembler, so no firmware")
endif()
