cmake_minimum_required(VERSION 3.25)

# The first line of the changelog is the only place where the version is written.
set(changelog ${CMAKE_CURRENT_SOURCE_DIR}/packaging/debian/changelog)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${changelog})
file(STRINGS ${changelog} heading LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${heading}")
project(glcdd VERSION ${version} LANGUAGES CXX)

option(GLCDD_TESTS "Build the tests" OFF)
option(GLCDD_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
set(GLCDD_SYSTEM_LIBDIR lib CACHE STRING "Where systemd/, udev/ and firmware/ are installed")

if(NOT CMAKE_BUILD_TYPE)
	set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Tables name only the fields that differ from the defaults. -Wno-psabi silences
# notes on ARM about GCC releases far older than any that can build this.
add_compile_options(-Wall -Wextra -Wshadow -Wnon-virtual-dtor -Wno-missing-field-initializers
	-Wno-psabi)
add_compile_definitions(_FILE_OFFSET_BITS=64)

# Compiling a few files as one halves the time. A Pi Zero or BeagleBone has about 420 MB for the
# compiler, so unless -DCMAKE_UNITY_BUILD is given, they are few and GCC collects garbage early.
if(NOT DEFINED CMAKE_UNITY_BUILD AND NOT GLCDD_TESTS)
	set(CMAKE_UNITY_BUILD ON)
	set(CMAKE_UNITY_BUILD_BATCH_SIZE 6)
	if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
		add_compile_options(--param=ggc-min-expand=15 --param=ggc-min-heapsize=131072)
		set(GLCDD_LARGE_FILE_OPTIONS --param=ggc-min-expand=8)
	endif()
endif()

if(GLCDD_SANITIZE)
	add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
	add_compile_definitions(_GLIBCXX_ASSERTIONS)
	add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(cli11 REQUIRED IMPORTED_TARGET CLI11)
pkg_check_modules(drm REQUIRED IMPORTED_TARGET libdrm)
pkg_check_modules(evdev REQUIRED IMPORTED_TARGET libevdev)
pkg_check_modules(fmt REQUIRED IMPORTED_TARGET fmt)
pkg_check_modules(fonts REQUIRED IMPORTED_TARGET fontconfig freetype2 fribidi harfbuzz)
pkg_check_modules(gpiod REQUIRED IMPORTED_TARGET libgpiod>=1.6)
pkg_check_modules(jpeg REQUIRED IMPORTED_TARGET libjpeg)
pkg_check_modules(json REQUIRED IMPORTED_TARGET nlohmann_json)
pkg_check_modules(pixman REQUIRED IMPORTED_TARGET pixman-1)
pkg_check_modules(png REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(spdlog REQUIRED spdlog)
pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)
pkg_check_modules(webp REQUIRED IMPORTED_TARGET libwebp libwebpdemux)
pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)
find_library(FDT_LIBRARY fdt REQUIRED)
find_library(GIF_LIBRARY gif REQUIRED)

include(cmake/component.cmake)

add_subdirectory(drivers)
add_subdirectory(common)
add_subdirectory(daemon)
add_subdirectory(glcdctl glcdctl-components) # the program has this name in the build folder
add_subdirectory(dts-overlays)
add_subdirectory(examples)
add_subdirectory(packaging)
add_subdirectory(python)
add_subdirectory(systemd)

if(GLCDD_TESTS)
	enable_testing()
	add_subdirectory(tests)
endif()
