# A component is one folder under drivers/, common/, daemon/ or glcdctl/, and one library.

# add_components(): every folder here that has a CMakeLists.txt.
function(add_components)
	file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
	foreach(list ${lists})
		get_filename_component(folder ${list} DIRECTORY)
		add_subdirectory(${folder})
	endforeach()
endfunction()

# add_component(NAME [SMALL] [USES component...] [PUBLIC library...] [PRIVATE library...] [EXCEPT file...])
#
# Builds the C++ files of this folder and those below as the library glcd_NAME, whose headers are
# included as "NAME/header.h". Including a component that is not under USES fails the build. A SMALL
# component is optimised for size, which compiles sooner; no pixel should pass through it.
function(add_component name)
	cmake_parse_arguments(PARSE_ARGV 1 component SMALL "" "USES;PUBLIC;PRIVATE;EXCEPT")
	get_filename_component(room ${CMAKE_CURRENT_SOURCE_DIR} DIRECTORY)
	set(target glcd_${name})

	file(GLOB_RECURSE headers CONFIGURE_DEPENDS *.h)
	file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
	if(NOT sources)
		add_library(${target} INTERFACE)
		target_include_directories(${target} INTERFACE ${room})
		return()
	endif()

	set(check ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
	add_custom_command(OUTPUT includes.checked
		COMMAND ${CMAKE_COMMAND} -DCOMPONENT=${CMAKE_CURRENT_SOURCE_DIR} "-DUSES=${component_USES}" -P ${check}
		COMMAND ${CMAKE_COMMAND} -E touch includes.checked
		DEPENDS ${headers} ${sources} ${check}
		COMMENT "Checking the includes of ${name}"
		VERBATIM)
	add_custom_target(${target}_includes DEPENDS includes.checked)

	list(REMOVE_ITEM sources ${component_EXCEPT} "")
	list(TRANSFORM component_USES PREPEND glcd_)
	add_library(${target} STATIC ${sources})
	add_dependencies(${target} ${target}_includes)
	target_include_directories(${target} PUBLIC ${room})
	target_link_libraries(${target} PUBLIC ${component_USES} ${component_PUBLIC} PRIVATE ${component_PRIVATE})
	if(component_SMALL AND NOT GLCDD_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES -O0)
		target_compile_options(${target} PRIVATE -Os)
	endif()
endfunction()

# compile_alone(FILE): for one whose library of templates nearly fills a small board's memory.
function(compile_alone file)
	set_source_files_properties(${file} PROPERTIES
		SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "${GLCDD_LARGE_FILE_OPTIONS}")
endfunction()
