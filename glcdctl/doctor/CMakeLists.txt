add_component(doctor SMALL
	USES base config console control gpio hardware setup)
