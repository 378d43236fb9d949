# project() includes this file, which adds the targets that only the ARM guests need.
function(add_guest_targets)
	add_executable(am335x-standin tests/vm/arm/am335x_standin.cpp tests/support/pru_machine.cpp)
	target_include_directories(am335x-standin PRIVATE tests)
	target_link_libraries(am335x-standin PRIVATE glcd_mmio)

	# "./dev test arm" needs GoogleTest, which the sysroot lacks, so it is built from its source.
	set(gtest /usr/src/googletest/googletest)
	if(EXISTS ${gtest})
		add_executable(kernels-test tests/common/simd/kernels_test.cpp
			${gtest}/src/gtest-all.cc ${gtest}/src/gtest_main.cc)
		target_include_directories(kernels-test SYSTEM PRIVATE ${gtest} ${gtest}/include)
		target_compile_options(kernels-test PRIVATE -O0 -U_FORTIFY_SOURCE)
		target_link_libraries(kernels-test PRIVATE glcd_render)
		set_target_properties(kernels-test PROPERTIES UNITY_BUILD OFF)
	endif()
endfunction()

cmake_language(DEFER CALL add_guest_targets)
