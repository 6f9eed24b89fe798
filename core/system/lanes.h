#pragma once

#include "core/system/compiler.h"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace lw {

inline constexpr std::size_t lane_count = 8;

/// Several numbers that are calculated at once, with vector instructions where the compiler offers them.
/// Nothing compares two of them, as that is slow unless the processor's vectors are as wide.
struct alignas(lane_count * sizeof(double)) Lanes {
#ifdef LINKWRIGHT_VECTOR_TYPES
    using Numbers [[gnu::vector_size(lane_count * sizeof(double))]] = double;
    using Bits [[gnu::vector_size(lane_count * sizeof(double))]] = std::int64_t;
#else
    using Numbers = std::array<double, lane_count>;
#endif
    Numbers numbers{};

    Lanes() = default;
    Lanes(double all) : numbers{all, all, all, all, all, all, all, all} {}

    double operator[](std::size_t lane) const { return numbers[lane]; }
    void set(std::size_t lane, double value) { numbers[lane] = value; }

    static Lanes each(const auto& value_in) {
        Lanes result;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            result.numbers[lane] = value_in(lane);
        }
        return result;
    }

#ifdef LINKWRIGHT_VECTOR_TYPES
    static Lanes of(const Numbers& numbers) {
        Lanes result;
        result.numbers = numbers;
        return result;
    }
    friend Lanes operator+(const Lanes& a, const Lanes& b) { return of(a.numbers + b.numbers); }
    friend Lanes operator-(const Lanes& a, const Lanes& b) { return of(a.numbers - b.numbers); }
    friend Lanes operator*(const Lanes& a, const Lanes& b) { return of(a.numbers * b.numbers); }
    friend Lanes operator/(const Lanes& a, const Lanes& b) { return of(a.numbers / b.numbers); }
    friend Lanes abs(const Lanes& a) { return of(Numbers(Bits(a.numbers) & INT64_MAX)); }
#else
    friend Lanes operator+(const Lanes& a, const Lanes& b) {
        return each([&](std::size_t i) { return a[i] + b[i]; });
    }
    friend Lanes operator-(const Lanes& a, const Lanes& b) {
        return each([&](std::size_t i) { return a[i] - b[i]; });
    }
    friend Lanes operator*(const Lanes& a, const Lanes& b) {
        return each([&](std::size_t i) { return a[i] * b[i]; });
    }
    friend Lanes operator/(const Lanes& a, const Lanes& b) {
        return each([&](std::size_t i) { return a[i] / b[i]; });
    }
    friend Lanes abs(const Lanes& a) {
        return each([&](std::size_t i) { return std::abs(a[i]); });
    }
#endif

    friend Lanes operator-(const Lanes& a) { return -1 * a; }
    friend Lanes& operator+=(Lanes& a, const Lanes& b) { return a = a + b; }
    friend Lanes& operator-=(Lanes& a, const Lanes& b) { return a = a - b; }
    friend Lanes sqrt(const Lanes& a) {
        return each([&](std::size_t i) { return std::sqrt(a[i]); });
    }

    /// Zero where `a` is negative.
    friend Lanes positive_part(const Lanes& a) { return 0.5 * (a + abs(a)); }
    friend Lanes clamped(const Lanes& a, const Lanes& low, const Lanes& high) {
        return a + positive_part(low - a) - positive_part(a - high);
    }

    /// −1, 0 or 1.
    friend Lanes sign_of(const Lanes& a) { return a / (abs(a) + 1e-300); }
    friend double total(const Lanes& a) {
        return ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7]));
    }
};

} // namespace lw
