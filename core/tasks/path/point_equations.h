#pragma once

#include <array>
#include <complex>
#include <optional>
#include <span>

namespace lw {

/// The equations of a four-bar whose coupler point passes given points, after Wampler, Morgan and Sommese
/// (1992). The first point is the origin. A vector is a complex number, and its conjugate is an unknown of
/// its own.
struct Isotropic {
    std::complex<double> value;
    std::complex<double> conjugate;
};

/// With eight further points the fixed pivots are unknown, and with four they are given.
struct PointProblem {
    std::size_t count = 8;
    std::array<Isotropic, 8> points{};
    std::array<Isotropic, 2> pivots{};
};

/// The two moving pivots x and y, and then the two fixed pivots a and b.
using PivotRoot = std::array<Isotropic, 4>;

/// Follows a root while one problem changes evenly into another. With less `boldness` its steps are shorter.
std::optional<PivotRoot> carried_root(const PivotRoot& root, const PointProblem& from, const PointProblem& to,
                                      double boldness = 1);

/// The next of the three four-bars that trace the same curve.
PivotRoot cognate_root(const PivotRoot& root);

/// Two numbers that tell linkages apart. With nine points, cognates have the same.
Isotropic name_of(const PivotRoot& root, const PointProblem& problem);

inline bool is_same_name(const Isotropic& a, const Isotropic& b) {
    const auto square = [](std::complex<double> z) { return z.real() * z.real() + z.imag() * z.imag(); };
    return square(a.value - b.value) + square(a.conjugate - b.conjugate) <
           1e-12 * (1 + square(a.value) + square(a.conjugate));
}

} // namespace lw
