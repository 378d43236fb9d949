install(FILES glcdd.conf DESTINATION share/glcdd)
install(FILES glcdd.1 glcdctl.1 DESTINATION share/man/man1)
foreach(program glcdd glcdctl)
	install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()

install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/glcdd)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples
	DESTINATION share/doc/glcdd PATTERN CMakeLists.txt EXCLUDE)

# Where DKMS looks. Kbuild leaves its own files among these.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/drivers/kernel/ DESTINATION src/glcdd-${PROJECT_VERSION}
	FILES_MATCHING PATTERN Kbuild PATTERN dkms.conf PATTERN "glcd_*.c" PATTERN "*.h")

# For a glcdctl that runs from the build folder.
configure_file(glcdd.conf ${PROJECT_BINARY_DIR}/glcdd.conf COPYONLY)
