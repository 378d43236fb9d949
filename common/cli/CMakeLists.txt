add_component(cli SMALL
	USES base hardware
	PRIVATE PkgConfig::cli11)
target_compile_definitions(glcd_cli PRIVATE GLCDD_VERSION="${PROJECT_VERSION}")
compile_alone(parser.cpp)
