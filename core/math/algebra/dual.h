#pragma once

#include <cmath>

namespace lw {

/// primal + ε·dual, with ε² = 0. An angle about an axis and a distance along it make a dual angle, which
/// turns every formula of the sphere into one of space. The same rule differentiates, twice if it is nested.
template <class Real>
struct DualOf {
    Real primal{};
    Real dual{};

    constexpr DualOf() = default;
    constexpr DualOf(double value) : primal(value) {}
    constexpr DualOf(Real value, Real part) : primal(value), dual(part) {}

    friend DualOf operator+(DualOf a, DualOf b) { return {a.primal + b.primal, a.dual + b.dual}; }
    friend DualOf operator-(DualOf a, DualOf b) { return {a.primal - b.primal, a.dual - b.dual}; }
    friend DualOf operator-(DualOf a) { return {-a.primal, -a.dual}; }
    friend DualOf operator*(DualOf a, DualOf b) {
        return {a.primal * b.primal, a.primal * b.dual + a.dual * b.primal};
    }
    friend DualOf operator/(DualOf a, DualOf b) {
        return {a.primal / b.primal, (a.dual * b.primal - a.primal * b.dual) / (b.primal * b.primal)};
    }

    friend DualOf abs(DualOf a) { return a.primal < 0 ? -a : a; }
    friend DualOf sqrt(DualOf a) {
        using std::sqrt;
        const Real root = sqrt(a.primal);
        return {root, a.dual / (root + root)};
    }
    friend DualOf sin(DualOf a) {
        using std::cos, std::sin;
        return {sin(a.primal), a.dual * cos(a.primal)};
    }
    friend DualOf cos(DualOf a) {
        using std::cos, std::sin;
        return {cos(a.primal), -a.dual * sin(a.primal)};
    }
};

using Dual = DualOf<double>;

/// The primal part must lie strictly between −1 and 1.
inline Dual acos(Dual a) {
    return {std::acos(a.primal), -a.dual / std::sqrt(1 - a.primal * a.primal)};
}

inline Dual atan2(Dual y, Dual x) {
    return {std::atan2(y.primal, x.primal),
            (x.primal * y.dual - y.primal * x.dual) / (x.primal * x.primal + y.primal * y.primal)};
}

/// A value on a curve with its first and second derivatives: read them as `primal.dual` and `dual.dual`.
inline DualOf<Dual> with_derivatives(double value, double first, double second) {
    return {{value, first}, {first, second}};
}

} // namespace lw
