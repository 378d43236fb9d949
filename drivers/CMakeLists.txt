add_layer(base
	SOURCES file.cpp log.cpp mapping.cpp text.cpp
	USES PkgConfig::fmt
	PRIVATE PkgConfig::spdlog)

# The module itself is built by the kernel's own make; this is for glcd_uapi.h.
add_layer(kernel)

add_layer(bus
	SOURCES wire.cpp
	USES glcd_base)

add_layer(controllers
	SOURCES ili9341.cpp ks0108.cpp lc7981.cpp t6963c.cpp
	USES glcd_bus)

if(gpiod_VERSION VERSION_LESS 2)
	set(gpiod_backend gpiod_v1.cpp)
else()
	set(gpiod_backend gpiod_v2.cpp)
endif()

add_layer(gpio
	SOURCES chips.cpp delay.cpp gpiod_bus.cpp ${gpiod_backend}
	USES glcd_bus
	PRIVATE PkgConfig::gpiod)

add_layer(hardware
	SOURCES boards.cpp modules.cpp pin_map.cpp hardware.cpp
	USES glcd_controllers glcd_gpio)

# The simulator checks the controllers, so it must not see them.
add_layer(sim
	SOURCES ili9341_model.cpp ks0108_model.cpp lc7981_model.cpp t6963c_model.cpp
		panel.cpp preview.cpp sim_bus.cpp snapshot.cpp trace.cpp
	USES glcd_bus
	PRIVATE PkgConfig::png)
