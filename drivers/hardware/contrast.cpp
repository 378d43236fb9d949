// SPDX-License-Identifier: MIT
#include "hardware/contrast.h"

#include "hardware/chip_names.h"

namespace glcd {

bool isListedModule(const Hardware &hardware)
{
	const Module &module = *hardware.module;
	return module.hasPinNumbers() && !moduleWithChip(hardware.moduleName) &&
	       hardware.panel.size == module.size;
}

std::string contrastAdvice(const Hardware &hardware)
{
	if (!isListedModule(hardware))
		return "Vdd - Vo should be what your module's datasheet gives, and never above its "
		       "limit";
	const ContrastVolts &volts = hardware.module->contrast;
	return fmt::format("Vdd - Vo should be about {:.1f} V, and never above {:g} V", volts.usual,
	                   volts.limit);
}

} // namespace glcd
