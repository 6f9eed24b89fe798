#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace lw {

/// Homogeneous coordinates, the weight last: a weight of zero is a point at infinity.
template <std::size_t Size>
using Homogeneous = std::array<double, Size>;

template <std::size_t Size>
double dot(const Homogeneous<Size>& a, const Homogeneous<Size>& b) {
    double sum = 0;
    for (std::size_t i = 0; i < Size; ++i) {
        sum += a[i] * b[i];
    }
    return sum;
}

/// p·a + q·b
template <std::size_t Size>
Homogeneous<Size> combine(double p, const Homogeneous<Size>& a, double q, const Homogeneous<Size>& b) {
    Homogeneous<Size> sum{};
    for (std::size_t i = 0; i < Size; ++i) {
        sum[i] = p * a[i] + q * b[i];
    }
    return sum;
}

template <std::size_t Size>
Homogeneous<Size> normalised(const Homogeneous<Size>& a) {
    const double length = std::sqrt(dot(a, a));
    return length > 0 ? combine(1 / length, a, 0, a) : a;
}

/// The chord between two unit vectors or their opposites, whichever is shorter. Unlike the plain distance
/// it stays small while a point passes through infinity.
template <std::size_t Size>
double chord(const Homogeneous<Size>& a, const Homogeneous<Size>& b) {
    const double sign = dot(a, b) < 0 ? -1 : 1;
    double sum = 0;
    for (std::size_t i = 0; i < Size; ++i) {
        sum += (a[i] - sign * b[i]) * (a[i] - sign * b[i]);
    }
    return std::sqrt(sum);
}

inline Homogeneous<3> cross(const Homogeneous<3>& a, const Homogeneous<3>& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

} // namespace lw
