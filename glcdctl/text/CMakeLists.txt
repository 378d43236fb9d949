add_layer(text SMALL
	USES base console image
	PRIVATE PkgConfig::fonts PkgConfig::zlib)
