# The module itself is built by the kernel's own make; this is for glcd_uapi.h.
add_component(kernel)
