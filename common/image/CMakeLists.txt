add_component(image
	USES base simd
	PUBLIC PkgConfig::pixman
	PRIVATE PkgConfig::jpeg PkgConfig::png PkgConfig::webp gif)
