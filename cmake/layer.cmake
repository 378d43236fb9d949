# add_layer(NAME SOURCES file... [USES target...] [PRIVATE target...])
#
# Builds the folder NAME as the library glcd_NAME. Its headers are included as
# "NAME/header.h", through a link that only the layer and its users have on
# their include path: including a layer that is not under USES fails to build.
function(add_layer name)
	cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;USES;PRIVATE")

	set(include_root ${PROJECT_BINARY_DIR}/layers/${name})
	file(MAKE_DIRECTORY ${include_root})
	file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${include_root}/${name} SYMBOLIC)

	if(NOT layer_SOURCES)
		add_library(glcd_${name} INTERFACE)
		target_include_directories(glcd_${name} SYSTEM INTERFACE ${include_root})
		return()
	endif()

	list(TRANSFORM layer_SOURCES PREPEND ${name}/)
	add_library(glcd_${name} STATIC ${layer_SOURCES})
	target_include_directories(glcd_${name} PUBLIC ${include_root})
	target_link_libraries(glcd_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
endfunction()
