# cmake -DCOMPONENT=FOLDER -DUSES="component;..." -P check_includes.cmake
#
# Fails unless the components that FOLDER includes are exactly those of USES. The compiler cannot tell,
# as a header that is allowed needs the include paths of its own components too.
cmake_minimum_required(VERSION 3.25)

# The components of each room may use those of these rooms.
set(drivers_sees drivers)
set(common_sees drivers common)
set(daemon_sees drivers common daemon)
set(glcdctl_sees drivers common glcdctl)

cmake_path(GET COMPONENT FILENAME name)
cmake_path(GET COMPONENT PARENT_PATH room_folder)
cmake_path(GET room_folder FILENAME room)
cmake_path(GET room_folder PARENT_PATH top)

foreach(component ${USES})
	list(TRANSFORM ${room}_sees REPLACE ".+" "${top}/\\0/${component}" OUTPUT_VARIABLE places)
	file(GLOB found ${places})
	if(NOT found)
		message(SEND_ERROR "${room}/${name} cannot use ${component}: it sees only the components of ${${room}_sees}.")
	endif()
endforeach()

set(unused ${USES})
file(GLOB_RECURSE files ${COMPONENT}/*.h ${COMPONENT}/*.cpp)
foreach(file ${files})
	file(STRINGS ${file} includes REGEX "^#include \"[^\"]+/")
	list(TRANSFORM includes REPLACE "^#include \"([^/]+)/.*" "\\1")
	foreach(component ${includes})
		list(REMOVE_ITEM unused ${component})
		if(NOT component STREQUAL name AND NOT component IN_LIST USES)
			message(SEND_ERROR "${file} includes ${component}/, which is not under USES in ${COMPONENT}/CMakeLists.txt.")
		endif()
	endforeach()
endforeach()

if(unused)
	message(SEND_ERROR "Nothing in ${COMPONENT} includes ${unused}, so take that out of USES.")
endif()
