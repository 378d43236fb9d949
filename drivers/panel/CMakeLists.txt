add_component(panel USES base)
