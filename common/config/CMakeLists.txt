add_component(config SMALL
	USES base cli console hardware image kernel pru sim)
