add_component(mono
	USES base config image simd
	EXCEPT passes_128.cpp passes_256.cpp)
add_vector_sources(glcd_mono passes)
