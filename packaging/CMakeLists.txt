install(FILES glcdd.conf DESTINATION share/glcdd)
install(FILES glcdd.1 glcdctl.1 DESTINATION share/man/man1)
foreach(program glcdd glcdctl)
	install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()

install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md
	DESTINATION share/doc/glcdd)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/.github/ISSUE_TEMPLATE DESTINATION share/doc/glcdd/.github)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples
	DESTINATION share/doc/glcdd PATTERN CMakeLists.txt EXCLUDE)

# DKMS looks in /usr/src. The patterns leave out what Kbuild may have left among the sources.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/drivers/kernel/ DESTINATION src/glcdd-${PROJECT_VERSION}
	FILES_MATCHING PATTERN Kbuild PATTERN "glcd_*.c" PATTERN "*.h")
file(READ ${PROJECT_SOURCE_DIR}/drivers/kernel/dkms.conf dkms)
string(REPLACE "#MODULE_VERSION#" ${PROJECT_VERSION} dkms "${dkms}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/dkms.conf "${dkms}")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dkms.conf DESTINATION src/glcdd-${PROJECT_VERSION})

# A glcdctl that runs from the build folder looks for it there.
configure_file(glcdd.conf ${PROJECT_BINARY_DIR}/glcdd.conf COPYONLY)
