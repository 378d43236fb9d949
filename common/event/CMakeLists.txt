add_component(event
	USES base
	PRIVATE PkgConfig::systemd)
