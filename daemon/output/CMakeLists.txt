add_component(output SMALL
	USES backlight base config event gpio hardware mmio pipeline pru sim)
