find_package(GTest REQUIRED)
include(GoogleTest)

add_layer(support
	SOURCES images.cpp process.cpp rig.cpp vcd.cpp
	USES glcd_options GTest::gmock_main
	PRIVATE PkgConfig::png)
target_compile_definitions(glcd_support PUBLIC
	GLCDD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
	GLCDD_BINARY_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(glcd_support glcdd glcdctl glcdd-example)

# Every test file includes these, and they take longer to compile than the file.
target_precompile_headers(glcd_support PRIVATE <gmock/gmock.h> <fmt/core.h> <filesystem> <random>)

function(add_test_program name)
	add_executable(${name} ${ARGN})
	target_link_libraries(${name} PRIVATE glcd_support glcd_ctl)
	target_precompile_headers(${name} REUSE_FROM glcd_support)
endfunction()

add_test_program(quick-tests
	daemon/ctl/tables_test.cpp
	daemon/damage/shadow_test.cpp
	daemon/display/display_test.cpp
	daemon/glcdd_test.cpp
	daemon/options/options_test.cpp
	daemon/render/renderer_test.cpp
	daemon/sources/fb_pixels_test.cpp
	daemon/sources/netpbm_test.cpp
	drivers/base/text_test.cpp
	drivers/bus/strobe_bus_test.cpp
	drivers/controllers/controllers_test.cpp
	drivers/gpio/gpiod_bus_test.cpp
	drivers/hardware/hardware_test.cpp
	drivers/sim/captures_test.cpp
	drivers/sim/panel_test.cpp
	drivers/sim/preview_test.cpp)
gtest_discover_tests(quick-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
	PROPERTIES LABELS quick TIMEOUT 300)

# These need what "./dev test guests" fetches and cross-builds.
add_test_program(framebuffer-tests vm/framebuffer_test.cpp)
add_test_program(pi-tests vm/pi_test.cpp vm/pi_guest.cpp)

add_test(NAME framebuffer-guest
	COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/vm/run-pc $<TARGET_FILE:framebuffer-tests>)
add_test(NAME pi-guest-libgpiod1 COMMAND pi-tests --gtest_filter=*/libgpiod1)
add_test(NAME pi-guest-libgpiod2 COMMAND pi-tests --gtest_filter=*/libgpiod2)
set_tests_properties(framebuffer-guest pi-guest-libgpiod1 pi-guest-libgpiod2
	PROPERTIES LABELS guests TIMEOUT 1200)
