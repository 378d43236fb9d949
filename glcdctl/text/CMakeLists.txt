add_layer(text
	USES base console image
	PRIVATE PkgConfig::fonts PkgConfig::zlib)
