add_layer(pipeline USES base bus config damage hardware image render)
