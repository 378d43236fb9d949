find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising the tests further takes longer than it saves, and so does compiling them apart.
if(NOT DEFINED CMAKE_UNITY_BUILD)
	set(CMAKE_UNITY_BUILD ON)
endif()
add_compile_options($<$<CONFIG:Release>:-Og>)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(glcd_support STATIC ${support})
target_include_directories(glcd_support PUBLIC .)
target_link_libraries(glcd_support PUBLIC glcd_service glcd_setup GTest::gmock_main PRIVATE PkgConfig::png fdt)
target_compile_definitions(glcd_support PUBLIC
	GLCDD_SANITIZED=$<BOOL:${GLCDD_SANITIZE}>
	GLCDD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
	GLCDD_BINARY_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(glcd_support glcdd glcdctl glcdd-example glcdd-drm-example
	glcd-firmware glcd-overlays)

# These go through hundreds of millions of instructions or pixels.
set_source_files_properties(support/images.cpp support/pru_machine.cpp support/scrolls.cpp PROPERTIES
	COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# This defines malloc, which must not meet the C library's declaration.
set_source_files_properties(support/allocations.cpp PROPERTIES
	SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# Every test file includes these, and they take longer to compile than the file.
target_precompile_headers(glcd_support PRIVATE <gmock/gmock.h> <fmt/core.h> <filesystem> <random>)

function(add_test_program name)
	add_executable(${name} ${ARGN})
	target_link_libraries(${name} PRIVATE glcd_support glcd_commands)
	target_precompile_headers(${name} REUSE_FROM glcd_support)
endfunction()

file(GLOB_RECURSE quick_tests CONFIGURE_DEPENDS
	common/*.cpp daemon/*.cpp docs/*.cpp drivers/*.cpp glcdctl/*.cpp scripts/*.cpp)
add_test_program(quick-tests ${quick_tests})
gtest_discover_tests(quick-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
	PROPERTIES LABELS quick TIMEOUT 300)

add_test_program(firmware-tests firmware/firmware_test.cpp)
add_test(NAME firmware COMMAND firmware-tests)
set_tests_properties(firmware PROPERTIES LABELS firmware)

# Only Clang has libFuzzer.
add_library(glcd_fuzz OBJECT fuzz/parsers_fuzz.cpp)
target_link_libraries(glcd_fuzz PUBLIC glcd_config glcd_control glcd_dashboard glcd_text)
if(GLCDD_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
	foreach(component charts cli config console control dashboard hardware image text)
		target_compile_options(glcd_${component} PRIVATE -fsanitize=fuzzer-no-link)
	endforeach()
	add_executable(parsers-fuzz)
	target_link_libraries(parsers-fuzz PRIVATE glcd_fuzz -fsanitize=fuzzer)
endif()

# These need what "./dev test guests" fetches and cross-builds. The longest go first.
function(add_guest name seconds)
	add_test(NAME ${name} COMMAND ${ARGN})
	set_tests_properties(${name} PROPERTIES LABELS guests TIMEOUT 1200 COST ${seconds})
endfunction()

include(bench/bench.cmake)
include(vm/pc.cmake)
include(vm/pi.cmake)
