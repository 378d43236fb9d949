add_component(pipeline USES base bus config damage hardware image render)
