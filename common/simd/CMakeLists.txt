# add_vector_sources(TARGET STEM): compiles STEM_128.cpp and STEM_256.cpp for their vector units, if
# this kind of processor may have them. They run only where kernels.cpp finds the unit.
function(add_vector_sources target stem)
	function(add_for_unit file)
		target_sources(${target} PRIVATE ${file})
		set_source_files_properties(${file} PROPERTIES
			COMPILE_OPTIONS "-O3;${ARGN}" SKIP_UNITY_BUILD_INCLUSION ON)
	endfunction()

	# This asks the compiler, since a 32-bit Pi OS often runs on a 64-bit kernel.
	execute_process(COMMAND ${CMAKE_CXX_COMPILER} -dumpmachine OUTPUT_VARIABLE machine)
	if(machine MATCHES ^x86_64)
		add_for_unit(${stem}_128.cpp)
		add_for_unit(${stem}_256.cpp -mavx2)
	elseif(machine MATCHES ^aarch64)
		add_for_unit(${stem}_128.cpp)
	elseif(machine MATCHES ^arm)
		add_for_unit(${stem}_128.cpp -march=armv7-a -mfpu=neon)
	endif()
endfunction()

add_component(simd
	USES base
	EXCEPT kernels_128.cpp kernels_256.cpp)
add_vector_sources(glcd_simd kernels)
