// SPDX-License-Identifier: MIT
// Arithmetic on several bytes at once, in the same terms for every kind of processor.
//
// Each type has a Vector of kCount bytes, on which & | ^ ~ work, and + as long as no byte
// overflows. A comparison gives a mask, which has all bits set in the lanes where it holds.
// minus() stops at zero.
#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __ARM_FEATURE_SIMD32
#include <arm_acle.h>
#endif

namespace glcd {

// These take one byte at a time, and run on any processor.
struct PlainLanes {
	using Vector = uint32_t;
	static constexpr size_t kCount = 1;

	static Vector load(const uint8_t *bytes) { return *bytes; }
	static void store(uint8_t *bytes, Vector value) { *bytes = value; }
	static Vector splat(uint8_t value) { return value; }
	static Vector equal(Vector one, Vector other) { return one == other ? ~0U : 0; }
	static Vector atLeast(Vector one, Vector other) { return one >= other ? ~0U : 0; }
	static Vector min(Vector one, Vector other) { return one < other ? one : other; }
	static Vector max(Vector one, Vector other) { return one > other ? one : other; }
	static Vector minus(Vector one, Vector other) { return one - min(one, other); }
	static Vector select(Vector mask, Vector yes, Vector no) { return mask ? yes : no; }
	static bool any(Vector value) { return value; }
};

#ifdef __ARM_FEATURE_SIMD32
// These keep four bytes in an ordinary register, since the Pi Zero's ARMv6 has no NEON.
struct WordLanes {
	using Vector = uint32_t;
	static constexpr size_t kCount = 4;

	static Vector load(const uint8_t *bytes)
	{
		Vector value = 0;
		__builtin_memcpy(&value, bytes, sizeof(value));
		return value;
	}

	// The subtraction sets a flag for each byte, by which SEL chooses.
	static Vector atLeast(Vector one, Vector other)
	{
		asm("usub8 %0, %0, %1\n\tsel %0, %2, %3"
		    : "+&r"(one)
		    : "r"(other), "r"(~0U), "r"(0U)
		    : "cc");
		return one;
	}

	static void store(uint8_t *bytes, Vector value) { __builtin_memcpy(bytes, &value, kCount); }
	static Vector splat(uint8_t value) { return value * 0x01010101U; }
	static Vector equal(Vector one, Vector other) { return atLeast(0, one ^ other); }
	static Vector min(Vector one, Vector other) { return one - minus(one, other); }
	static Vector max(Vector one, Vector other) { return other + minus(one, other); }
	static Vector minus(Vector one, Vector other) { return __uqsub8(one, other); }
	static Vector select(Vector mask, Vector yes, Vector no)
	{
		return no ^ ((yes ^ no) & mask);
	}
	static bool any(Vector value) { return value; }
};
#endif

// These fill a vector register. vector_kernels.h says what a Unit is.
template<typename Unit>
struct VectorLanes {
	using Vector = typename Unit::Bytes;
	static constexpr size_t kCount = sizeof(Vector);

	static Vector load(const uint8_t *bytes)
	{
		Vector value;
		__builtin_memcpy(&value, bytes, sizeof(value));
		return value;
	}

	static void store(uint8_t *bytes, Vector value) { __builtin_memcpy(bytes, &value, kCount); }
	static Vector splat(uint8_t value) { return Vector{} + value; }
	static Vector equal(Vector one, Vector other) { return Vector(one == other); }
	static Vector atLeast(Vector one, Vector other) { return Vector(one >= other); }
	static Vector min(Vector one, Vector other) { return one < other ? one : other; }
	static Vector max(Vector one, Vector other) { return one > other ? one : other; }
	static Vector minus(Vector one, Vector other) { return Unit::minus(one, other); }
	static Vector select(Vector mask, Vector yes, Vector no)
	{
		return Unit::select(mask, yes, no);
	}
	static bool any(Vector value) { return Unit::any(value); }
};

} // namespace glcd
