add_component(console
	USES base image kernel
	PRIVATE PkgConfig::zlib)
