#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace lw {

/// A number with its derivatives by so many unknowns.
template <std::size_t Size>
struct Jet {
    static constexpr std::size_t size = Size;
    using Slopes = std::array<double, size>;

    double value = 0;
    Slopes slopes{};

    constexpr Jet() = default;
    constexpr Jet(double constant) : value(constant) {}

    static Jet unknown(double value, std::size_t index) {
        Jet jet(value);
        jet.slopes[index] = 1;
        return jet;
    }

    /// The chain rule, for a function with this value and these derivatives by one or two arguments.
    static Jet chained(double value, double by_a, const Jet& a) {
        Jet jet(value);
        for (std::size_t i = 0; i < size; ++i) {
            jet.slopes[i] = by_a * a.slopes[i];
        }
        return jet;
    }
    static Jet chained(double value, double by_a, const Jet& a, double by_b, const Jet& b) {
        Jet jet(value);
        for (std::size_t i = 0; i < size; ++i) {
            jet.slopes[i] = by_a * a.slopes[i] + by_b * b.slopes[i];
        }
        return jet;
    }

    friend Jet operator+(const Jet& a, const Jet& b) { return chained(a.value + b.value, 1, a, 1, b); }
    friend Jet operator-(const Jet& a, const Jet& b) { return chained(a.value - b.value, 1, a, -1, b); }
    friend Jet operator-(const Jet& a) { return chained(-a.value, -1, a); }
    friend Jet operator*(const Jet& a, const Jet& b) {
        return chained(a.value * b.value, b.value, a, a.value, b);
    }
    friend Jet operator*(double k, const Jet& a) { return chained(k * a.value, k, a); }
    friend Jet operator/(const Jet& a, const Jet& b) {
        const double ratio = a.value / b.value;
        return chained(ratio, 1 / b.value, a, -ratio / b.value, b);
    }

    friend Jet sqrt(const Jet& a) {
        const double root = std::sqrt(a.value);
        return chained(root, root > 0 ? 0.5 / root : 0, a);
    }
    friend Jet abs(const Jet& a) { return a.value < 0 ? -a : a; }
    friend Jet log(const Jet& a) { return chained(std::log(a.value), 1 / a.value, a); }
    friend Jet sin(const Jet& a) { return chained(std::sin(a.value), std::cos(a.value), a); }
    friend Jet cos(const Jet& a) { return chained(std::cos(a.value), -std::sin(a.value), a); }
    friend Jet atan2(const Jet& y, const Jet& x) {
        const double square = x.value * x.value + y.value * y.value;
        return chained(std::atan2(y.value, x.value), x.value / square, y, -y.value / square, x);
    }
};

inline double value_of(double number) {
    return number;
}
template <std::size_t Size>
double value_of(const Jet<Size>& number) {
    return number.value;
}

} // namespace lw
