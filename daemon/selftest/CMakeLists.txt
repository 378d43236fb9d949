add_component(selftest USES base bus controllers hardware output pipeline sim)
