add_component(control SMALL
	USES base config event image
	PRIVATE PkgConfig::json)

compile_alone(codec.cpp)
target_compile_definitions(glcd_control PRIVATE
	JSON_HAS_RANGES=0 JSON_HAS_FILESYSTEM=0 JSON_HAS_EXPERIMENTAL_FILESYSTEM=0)
