add_component(hardware SMALL
	USES backlight base bus controllers gpio mmio panel)
