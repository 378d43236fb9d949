add_layer(charts USES base text)
