add_component(commands SMALL
	USES base calibration charts cli config console control controllers dashboard doctor hardware image kernel panel setup sim text)

# Commands register themselves, so nothing refers to their files and the linker would drop them.
target_link_options(glcd_commands INTERFACE
	"LINKER:--whole-archive,$<TARGET_FILE:glcd_commands>,--no-whole-archive")
