# The simulator checks the controllers, so it must not see them.
add_component(sim USES base bus panel)

# Each chip's file has its own opcodes and timing, under the same names.
set_target_properties(glcd_sim PROPERTIES UNITY_BUILD OFF)
