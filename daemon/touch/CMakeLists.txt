add_component(touch
	USES base calibration config event
	PRIVATE PkgConfig::evdev)
