add_component(setup SMALL
	USES base config hardware pru
	PRIVATE fdt)
