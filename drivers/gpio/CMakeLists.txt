if(gpiod_VERSION VERSION_LESS 2)
	set(other_gpiod gpiod_v2.cpp)
else()
	set(other_gpiod gpiod_v1.cpp)
endif()

add_component(gpio
	USES base bus
	PRIVATE PkgConfig::gpiod
	EXCEPT ${other_gpiod})
