add_component(service SMALL
	USES backlight base cli config control event image output pipeline selftest sources touch
	PRIVATE PkgConfig::systemd)
