add_component(damage USES controllers simd)
