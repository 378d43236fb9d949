add_component(charts USES base text)
