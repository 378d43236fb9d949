add_component(text
	USES base console image
	PRIVATE PkgConfig::fonts PkgConfig::zlib)
