add_layer(event
	SOURCES event_loop.cpp
	USES glcd_base
	PRIVATE PkgConfig::systemd)

add_layer(vector
	SOURCES kernels.cpp
	USES glcd_base)

# These are compiled for their vector unit, and run only where kernels.cpp finds it.
function(add_kernels file)
	target_sources(glcd_vector PRIVATE vector/${file})
	set_source_files_properties(vector/${file} PROPERTIES
		COMPILE_OPTIONS "-O3;${ARGN}" SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# By the compiler, not the kernel: a 32-bit Pi OS often runs on a 64-bit one.
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -dumpmachine OUTPUT_VARIABLE machine)
if(machine MATCHES ^x86_64)
	add_kernels(kernels_128.cpp)
	add_kernels(kernels_256.cpp -mavx2)
elseif(machine MATCHES ^aarch64)
	add_kernels(kernels_128.cpp)
elseif(machine MATCHES ^arm)
	add_kernels(kernels_128.cpp -march=armv7-a -mfpu=neon)
endif()

add_layer(render
	SOURCES fitter.cpp mono.cpp renderer.cpp
	USES glcd_controllers glcd_vector PkgConfig::pixman)

add_layer(damage
	SOURCES ballot.cpp band_search.cpp linear_shadow.cpp page_planner.cpp paged_shadow.cpp
		rectangle_planner.cpp run_planner.cpp shadow.cpp windowed_shadow.cpp
	USES glcd_controllers glcd_vector)

add_layer(console
	SOURCES binding.cpp font.cpp line_drawing.cpp painter.cpp terminal.cpp
	USES glcd_render
	PRIVATE PkgConfig::zlib)

add_layer(sources
	SOURCES console_source.cpp drm_card.cpp drm_pixels.cpp drm_source.cpp fb_pixels.cpp
		fb_source.cpp file_source.cpp netpbm.cpp play_source.cpp polled_source.cpp
		source.cpp virtual_source.cpp
	USES glcd_console glcd_event glcd_kernel glcd_render PkgConfig::drm)

add_layer(display
	SOURCES display.cpp healer.cpp open_bus.cpp
	USES glcd_damage glcd_hardware glcd_pru glcd_render glcd_sim)

add_layer(options
	SOURCES command_line.cpp config_file.cpp option_table.cpp
	USES glcd_display glcd_sources
	PRIVATE PkgConfig::cli11)
target_compile_definitions(glcd_options PRIVATE GLCDD_VERSION="${PROJECT_VERSION}")

add_layer(control
	SOURCES client.cpp message.cpp server.cpp
	USES glcd_event PkgConfig::json)

add_layer(service
	SOURCES commands.cpp daemon.cpp screen.cpp
	USES glcd_control glcd_options
	PRIVATE PkgConfig::systemd)

add_layer(setup
	SOURCES boot.cpp instance.cpp plan.cpp rights.cpp
	USES glcd_options)

add_layer(ctl
	SOURCES doctor.cpp patterns.cpp picture_file.cpp remote.cpp setup.cpp tables.cpp
	USES glcd_service glcd_setup
	PRIVATE PkgConfig::png PkgConfig::stb)

add_executable(glcdd main.cpp)
target_link_libraries(glcdd PRIVATE glcd_service)

add_executable(glcdctl ctl/main.cpp)
target_link_libraries(glcdctl PRIVATE glcd_ctl)

install(TARGETS glcdd glcdctl DESTINATION bin)
