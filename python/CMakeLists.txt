# Debian's Python looks here under /usr. "glcdctl sim" finds the copy in the build folder.
install(DIRECTORY glcd DESTINATION lib/python3/dist-packages PATTERN __pycache__ EXCLUDE)
foreach(file __init__.py py.typed)
	configure_file(glcd/${file} ${PROJECT_BINARY_DIR}/python/glcd/${file} COPYONLY)
endforeach()
