add_component(sources
	USES base config console event image kernel
	PUBLIC PkgConfig::drm)
