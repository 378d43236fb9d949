// SPDX-License-Identifier: MIT
// Lets an unchanged armhf program run with Debian's armel libraries, which stand in for Raspbian's.
// Unlike Raspbian's, they expect floats in integer registers, and have other symbol versions for
// exception_ptr. The program loads this library under the name of armhf's dynamic loader.

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>

// A symbol without a version satisfies any import, and dlsym() finds libstdc++'s before ours.
#define WITHOUT_VERSION(name)                                                                      \
	extern "C" void name(void *argument)                                                       \
	{                                                                                          \
		reinterpret_cast<void (*)(void *)>(dlsym(RTLD_DEFAULT, #name))(argument);          \
	}

WITHOUT_VERSION(_ZSt17current_exceptionv)
WITHOUT_VERSION(_ZSt17rethrow_exceptionNSt15__exception_ptr13exception_ptrE)

namespace {

struct Import {
	const char *name;
	void **slot;
};

// Each expansion of ADAPT has a number, and so its own place for the library's function.
template<int Number, typename Signature>
struct Adapter;

template<int Number, typename Result, typename... Arguments>
struct Adapter<Number, Result(Arguments...)> {
	static inline Result (*softFloat)(Arguments...);

	[[gnu::pcs("aapcs-vfp")]] static Result hardFloat(Arguments... arguments)
	{
		return softFloat(arguments...);
	}

	static bool install(const Import &import, const char *name)
	{
		if (strcmp(import.name, name) != 0)
			return false;
		softFloat = reinterpret_cast<decltype(softFloat)>(dlsym(RTLD_DEFAULT, name));
		const unsigned long page = getauxval(AT_PAGESZ);
		const unsigned long start = reinterpret_cast<unsigned long>(import.slot) & -page;
		mprotect(reinterpret_cast<void *>(start), page, PROT_READ | PROT_WRITE);
		*import.slot = reinterpret_cast<void *>(&hardFloat);
		return true;
	}
};

#define ADAPT(name, ...) Adapter<__COUNTER__, __VA_ARGS__>::install(import, name)
#define MATH1(name) ADAPT(name, double(double)) || ADAPT(name "f", float(float))
#define MATH2(name) ADAPT(name, double(double, double)) || ADAPT(name "f", float(float, float))
#define ROUNDING(name, Result) ADAPT(name, Result(double)) || ADAPT(name "f", Result(float))

bool adaptMath(const Import &import)
{
	return MATH1("atan") || MATH1("cbrt") || MATH1("ceil") || MATH1("cos") || MATH1("exp") ||
	       MATH1("exp2") || MATH1("floor") || MATH1("log") || MATH1("log10") || MATH1("log2") ||
	       MATH1("nearbyint") || MATH1("rint") || MATH1("round") || MATH1("sin") ||
	       MATH1("sqrt") || MATH1("tan") || MATH1("trunc") || MATH2("atan2") || MATH2("fmax") ||
	       MATH2("fmin") || MATH2("fmod") || MATH2("hypot") || MATH2("nextafter") ||
	       MATH2("pow") || MATH2("remainder") || ROUNDING("llrint", long long) ||
	       ADAPT("scalbn", double(double, int)) || ROUNDING("lrint", long) ||
	       ROUNDING("lround", long) || ROUNDING("llround", long long) ||
	       ADAPT("frexp", double(double, int *)) || ADAPT("ldexp", double(double, int)) ||
	       ADAPT("modf", double(double, double *)) ||
	       ADAPT("sincos", void(double, double *, double *));
}

// This is what fmt's to_decimal() returns.
template<typename Significand>
struct Decimal {
	Significand significand;
	int exponent;
};

// The number in the names of fmt's functions is its version.
#define TO_DECIMAL(version, letter)                                                                \
	"_ZN3fmt" version "6detail9dragonbox10to_decimalI" letter "EENS2_10decimal_fpIT_EES5_"
#define FMT(version)                                                                               \
	ADAPT(TO_DECIMAL(version, "d"), Decimal<unsigned long long>(double)) ||                    \
		ADAPT(TO_DECIMAL(version, "f"), Decimal<unsigned>(float))

bool adaptOthers(const Import &import)
{
	return ADAPT("strtod", double(const char *, char **)) ||
	       ADAPT("strtof", float(const char *, char **)) ||
	       ADAPT("strtold", double(const char *, char **)) ||
	       ADAPT("_ZNSo9_M_insertIdEERSoT_", void *(void *, double)) ||
	       ADAPT("_ZNSolsEd", void *(void *, double)) ||
	       ADAPT("png_set_alpha_mode", void(void *, int, double)) ||
	       ADAPT("FcPatternAddDouble", int(void *, const char *, double)) || FMT("2v9") ||
	       FMT("3v10");
}

bool isFromLibm(const char *name)
{
	Dl_info found{};
	return dladdr(dlsym(RTLD_DEFAULT, name), &found) && strstr(found.dli_fname, "/libm.so");
}

template<typename Type>
Type *dynamicEntry(const link_map &program, int tag)
{
	const ElfW(Dyn) *entry = program.l_ld;
	while (entry->d_tag != tag)
		entry++;
	return reinterpret_cast<Type *>(entry->d_un.d_ptr);
}

// Only the program's own calls are redirected, since the libraries agree among themselves.
[[gnu::constructor]] void adaptImports()
{
	const link_map &program = *_r_debug.r_map;
	const auto *symbols = dynamicEntry<ElfW(Sym)>(program, DT_SYMTAB);
	const auto *names = dynamicEntry<char>(program, DT_STRTAB);
	const auto *calls = dynamicEntry<ElfW(Rel)>(program, DT_JMPREL);
	const auto bytes = reinterpret_cast<size_t>(dynamicEntry<void>(program, DT_PLTRELSZ));

	for (size_t i = 0; i < bytes / sizeof(*calls); i++) {
		const Import import{names + symbols[ELF32_R_SYM(calls[i].r_info)].st_name,
		                    reinterpret_cast<void **>(program.l_addr + calls[i].r_offset)};
		if (!adaptMath(import) && !adaptOthers(import) && isFromLibm(import.name)) {
			fprintf(stderr, "Add %s to %s.\n", import.name, __FILE__);
			abort();
		}
	}
}

} // namespace
