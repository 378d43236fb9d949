add_component(backlight USES base gpio)
