#pragma once

// Hints that make a few inner loops faster. Where the compiler does not know one, it is left out.

#if defined(__GNUC__) && !defined(LINKWRIGHT_PORTABLE)
#define LINKWRIGHT_UNROLLED _Pragma("GCC unroll 6")
#define LINKWRIGHT_RESTRICT __restrict
#define LINKWRIGHT_FLATTENED [[gnu::flatten]]
#else
#define LINKWRIGHT_FLATTENED
#define LINKWRIGHT_UNROLLED
#define LINKWRIGHT_RESTRICT
#endif

// The loader chooses the widest clone that the processor has. That is before the thread sanitizer starts,
// which cannot run the choice.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) &&                           \
    !defined(LINKWRIGHT_PORTABLE)
#define LINKWRIGHT_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define LINKWRIGHT_VECTORISED
#endif
