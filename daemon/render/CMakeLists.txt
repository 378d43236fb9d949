add_component(render USES controllers image mono simd)
