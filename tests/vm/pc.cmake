# The PC guests.
add_test_program(pc-tests
	vm/binding_test.cpp
	vm/boot_order_test.cpp
	vm/console_test.cpp
	vm/dashboard_test.cpp
	vm/drm_test.cpp
	vm/fake_touch_panel.cpp
	vm/fbdev_client.cpp
	vm/framebuffer_test.cpp
	vm/guest.cpp
	vm/kms_client.cpp
	vm/migrating_test.cpp
	vm/recipe.cpp
	vm/reload_test.cpp
	vm/run_test.cpp
	vm/shim_test.cpp
	vm/stress_test.cpp
	vm/toolkits_test.cpp
	vm/touch_test.cpp
	vm/virtual_test.cpp)
target_link_libraries(pc-tests PRIVATE PkgConfig::evdev)

# Further arguments are variables for the tests.
function(add_pc_guest name seconds suite filter)
	add_guest(${name} ${seconds} ${CMAKE_CURRENT_SOURCE_DIR}/vm/run-pc ${suite} ${ARGN}
		$<TARGET_FILE:pc-tests> --gtest_filter=${filter})
endfunction()

# These have guests of their own. fbcon remembers for good where each terminal last was, so tests
# that move them all would change what later tests find.
set(apart BootOrder.*:Migrating.*:Stress.*)

# Of the tests for both kinds of panel, one kernel has the mono panel and the other the TFT.
# The tests on vfb run only on 6.1. The later vfb has an owner, so the console keeps it loaded.
add_pc_guest(pc-guest-6.1 220 bookworm -Clients.*/wf28e:BothRoutes.*/wf28e:OnPanel.*/wf28e:${apart}:Toolkits.*:Touch.*:DashboardKeys.*)
add_pc_guest(pc-guest-6.12 180 trixie -Framebuffer.*:OnEveryModule.*:Tiled.*:*/wg240128b:Reload.*:Run.*:${apart}:Toolkits.*:Touch.*:DashboardKeys.*)
add_pc_guest(pc-guest-toolkits 140 trixie Toolkits.*:Touch.*:DashboardKeys.*)
add_pc_guest(pc-guest-boot-order 50 trixie BootOrder.*)
add_pc_guest(pc-guest-migrating 40 trixie Migrating.*)

# For "./dev test ports": the same on the other kernel, and a kernel that changes from week to week.
add_pc_guest(pc-guest-toolkits-6.1 140 bookworm Toolkits.*:Touch.*:DashboardKeys.*)
add_pc_guest(pc-guest-run-6.12 30 trixie Run.*)
add_pc_guest(pc-guest-newest 90 trixie-backports Shim.*:HeldConsole.*:OnPanel.*wg240128b:Virtual.Another*:Guest.*:Binding.*:Run.*)
set_tests_properties(pc-guest-toolkits-6.1 pc-guest-run-6.12 pc-guest-newest PROPERTIES LABELS ports)

# No two runs interleave alike, so a failure need not come from the last change. The short one is
# for CI, and the others for "./dev test stress".
add_pc_guest(pc-guest-stress-short 60 bookworm Stress.* GLCDD_STRESS_ROUNDS=20)
add_pc_guest(pc-guest-stress-6.1 200 bookworm Stress.*)
add_pc_guest(pc-guest-stress-6.12 200 trixie Stress.*)
set_tests_properties(pc-guest-stress-6.1 pc-guest-stress-6.12 PROPERTIES LABELS stress)
