add_component(mmio USES base bus gpio)
