add_component(controllers USES base bus panel)

# Each chip's file has its own opcodes and timing, under the same names.
set_target_properties(glcd_controllers PROPERTIES UNITY_BUILD OFF)
