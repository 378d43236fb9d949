add_components()
