add_component(bus USES base)
