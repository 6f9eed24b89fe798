#pragma once

// Hints that make a few inner loops faster. Where the compiler does not know one, it is left out.

#if defined(__GNUC__) && !defined(LINKWRIGHT_PORTABLE)
#define LINKWRIGHT_VECTOR_TYPES
#define LINKWRIGHT_UNROLLED _Pragma("GCC unroll 16")
#define LINKWRIGHT_RESTRICT __restrict
#define LINKWRIGHT_FLATTENED [[gnu::flatten]]
#else
#define LINKWRIGHT_UNROLLED
#define LINKWRIGHT_RESTRICT
#define LINKWRIGHT_FLATTENED
#endif

// The loader chooses the widest clone that the processor has. That is before the thread sanitizer starts,
// which cannot run the choice. A clone must take in all that it calls with vectors, so it needs optimisation.
#if defined(LINKWRIGHT_VECTOR_TYPES) && defined(__x86_64__) && defined(__OPTIMIZE__) &&                      \
    !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define LINKWRIGHT_WIDE [[gnu::flatten, gnu::target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")]]
#else
#define LINKWRIGHT_WIDE
#endif
