find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising the tests further takes longer than it saves, and so does compiling them apart.
set(CMAKE_UNITY_BUILD ON)
add_compile_options($<$<CONFIG:Release>:-Og>)

add_layer(support
	SOURCES allocations.cpp device_tree.cpp images.cpp mock_board.cpp process.cpp
		pru_machine.cpp rig.cpp scrolls.cpp text.cpp vcd.cpp workloads.cpp
	USES glcd_options GTest::gmock_main
	PRIVATE PkgConfig::png fdt)
find_program(PRU_OBJDUMP NAMES pru-elf-objdump pru-objdump REQUIRED)
target_compile_definitions(glcd_support PUBLIC
	GLCDD_SANITIZED=$<BOOL:${GLCDD_SANITIZE}>
	GLCDD_PRU_OBJDUMP="${PRU_OBJDUMP}"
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
	target_link_libraries(${name} PRIVATE glcd_support glcd_ctl)
	target_precompile_headers(${name} REUSE_FROM glcd_support)
endfunction()

add_test_program(quick-tests
	daemon/console/font_test.cpp
	daemon/console/painter_test.cpp
	daemon/console/terminal_test.cpp
	daemon/ctl/tables_test.cpp
	daemon/damage/planner_test.cpp
	daemon/damage/scroll_test.cpp
	daemon/display/display_test.cpp
	daemon/display/endurance_test.cpp
	daemon/display/healer_test.cpp
	daemon/display/open_bus_test.cpp
	daemon/glcdd_test.cpp
	daemon/limits_test.cpp
	daemon/options/options_test.cpp
	daemon/render/renderer_test.cpp
	daemon/service/control_test.cpp
	daemon/setup/setup_test.cpp
	daemon/sources/drm_pixels_test.cpp
	daemon/sources/fb_pixels_test.cpp
	daemon/sources/netpbm_test.cpp
	daemon/vector/kernels_test.cpp
	docs/generated_test.cpp
	drivers/backlight/backlight_test.cpp
	drivers/base/mapping_test.cpp
	drivers/base/text_test.cpp
	drivers/bus/strobe_bus_test.cpp
	drivers/controllers/controllers_test.cpp
	drivers/gpio/gpiod_bus_test.cpp
	drivers/hardware/hardware_test.cpp
	drivers/mmio/register_port_test.cpp
	drivers/pru/pru_bus_test.cpp
	drivers/pru/remoteproc_test.cpp
	drivers/sim/captures_test.cpp
	drivers/sim/panel_test.cpp
	drivers/sim/preview_test.cpp)
gtest_discover_tests(quick-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
	PROPERTIES LABELS quick TIMEOUT 300)

# Only Clang has libFuzzer.
add_library(glcd_fuzz OBJECT fuzz/parsers_fuzz.cpp)
target_link_libraries(glcd_fuzz PUBLIC glcd_control glcd_options)
if(GLCDD_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
	foreach(layer console control hardware options sources)
		target_compile_options(glcd_${layer} PRIVATE -fsanitize=fuzzer-no-link)
	endforeach()
	add_executable(parsers-fuzz)
	target_link_libraries(parsers-fuzz PRIVATE glcd_fuzz -fsanitize=fuzzer)
endif()

# For "./dev bench".
find_package(benchmark REQUIRED)
add_layer(bench
	SOURCES chart.cpp peers.cpp
	USES glcd_support)
add_executable(bus-bench bench/bus_bench.cpp)
add_executable(cpu-bench bench/cpu_bench.cpp)
target_link_libraries(bus-bench PRIVATE glcd_bench)
target_link_libraries(cpu-bench PRIVATE glcd_support benchmark::benchmark)

# These need what "./dev test guests" fetches and cross-builds.
add_test_program(pc-tests
	vm/console_test.cpp
	vm/drm_test.cpp
	vm/framebuffer_test.cpp
	vm/guest.cpp
	vm/kms_client.cpp
	vm/shim_test.cpp
	vm/virtual_test.cpp)
add_test_program(pi-tests dts-overlays/overlays_test.cpp vm/pi_guest.cpp vm/pi_test.cpp)

# The longest go first.
function(add_guest name seconds)
	add_test(NAME ${name} COMMAND ${ARGN})
	set_tests_properties(${name} PROPERTIES LABELS guests TIMEOUT 1200 COST ${seconds})
endfunction()

function(add_pc_guest name seconds suite filter)
	add_guest(${name} ${seconds} ${CMAKE_CURRENT_SOURCE_DIR}/vm/run-pc ${suite}
		$<TARGET_FILE:pc-tests> --gtest_filter=${filter})
endfunction()

# Of the tests for both kinds of panel, one kernel has the mono panel and the other the TFT.
add_pc_guest(pc-guest-6.1 200 bookworm -Clients.*/wf28e:BothRoutes.*/wf28e:OnPanel.*/wf28e)
add_pc_guest(pc-guest-6.12 180 trixie -Framebuffer.*:OnEveryModule.*:Tiled.*:*/wg240128b)
add_pc_guest(pc-guest-newest 70 trixie-backports Shim.*:OnPanel.*wg240128b:Virtual.Another*:Guest.*)
add_guest(overlays 5 pi-tests --gtest_filter=*Overlays.*)
add_guest(pi-guest-mmap 90 pi-tests --gtest_filter=MappedPi.*)
add_guest(pi-guest-libgpiod1 100 pi-tests --gtest_filter=*/libgpiod1)
add_guest(pi-guest-libgpiod2 60 pi-tests --gtest_filter=*/libgpiod2)
