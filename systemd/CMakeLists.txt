# One text makes the unit of the first panel and the template for further ones.
set(AT @)

set(TITLE "")
set(CONFIG glcdd)
set(RUNTIME glcdd)
set(NAME "")
set(DAEMON glcdd.service)
configure_file(glcdd.service.in glcdd.service @ONLY)
configure_file(glcdd-dashboard.service.in glcdd-dashboard.service @ONLY)

set(TITLE " %i")
set(CONFIG %i)
set(RUNTIME glcdd-%i)
set(NAME " --name %i")
set(DAEMON glcdd@%i.service)
configure_file(glcdd.service.in glcdd@.service @ONLY)
configure_file(glcdd-dashboard.service.in glcdd-dashboard@.service @ONLY)

foreach(unit glcdd glcdd@ glcdd-dashboard glcdd-dashboard@)
	install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${unit}.service
		DESTINATION ${GLCDD_SYSTEM_LIBDIR}/systemd/system)
endforeach()
install(FILES 72-glcd.rules DESTINATION ${GLCDD_SYSTEM_LIBDIR}/udev/rules.d)
install(FILES glcdd.sysusers DESTINATION lib/sysusers.d RENAME glcdd.conf)
install(PROGRAMS glcdd-console DESTINATION bin)
install(FILES glcdd-console.8 DESTINATION share/man/man8)
install(DIRECTORY rights DESTINATION share/glcdd)

# For a glcdctl that runs from the build folder.
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/rights ${PROJECT_BINARY_DIR}/rights SYMBOLIC)
