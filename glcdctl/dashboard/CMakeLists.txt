add_component(dashboard
	USES base charts cli config event image
	PRIVATE PkgConfig::evdev)

# The copy in the build folder is for a glcdctl that runs from there.
install(FILES dashboard.conf DESTINATION share/glcdd)
configure_file(dashboard.conf ${PROJECT_BINARY_DIR}/dashboard.conf COPYONLY)
