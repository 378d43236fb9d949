add_layer(render USES controllers image mono simd)
