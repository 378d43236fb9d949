add_component(base
	PUBLIC PkgConfig::fmt
	PRIVATE PkgConfig::png)

# spdlog is compiled in from its headers. Its library would share shared_ptrs with us, and
# Raspbian's lays those out in another way than Debian's.
target_include_directories(glcd_base SYSTEM PRIVATE ${spdlog_INCLUDE_DIRS})
target_compile_definitions(glcd_base PRIVATE SPDLOG_FMT_EXTERNAL=1)
compile_alone(log.cpp)
