#pragma once

#include <algorithm>
#include <limits>
#include <span>

namespace lw {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A closed interval, empty until something is included.
struct Interval {
    double low = infinity;
    double high = -infinity;

    bool empty() const { return low > high; }
    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
    double at(double fraction) const { return low + fraction * length(); }
    double fraction_of(double value) const { return length() > 0 ? (value - low) / length() : 0; }
    bool contains(double value) const { return low <= value && value <= high; }
    double clamp(double value) const { return std::max(low, std::min(high, value)); }
    Interval widened(double margin) const { return {low - margin, high + margin}; }

    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }

    bool operator==(const Interval&) const = default;
};

/// By bisection, the last value at which a test still holds, on the way from where it does to where it does
/// not.
double boundary_between(double holds, double fails, const auto& test, int halvings = 48) {
    for (int round = 0; round < halvings; ++round) {
        const double middle = (holds + fails) / 2;
        (test(middle) ? holds : fails) = middle;
    }
    return holds;
}

inline bool is_monotone(std::span<const double> values) {
    return std::is_sorted(values.begin(), values.end()) || std::is_sorted(values.rbegin(), values.rend());
}

} // namespace lw
