#pragma once

#include "core/families/generator/generator.h"

/// The input–output equation of a four-bar, linear in Freudenstein's parameters k (Bai and Angeles 2008):
///
///     plane    k₁ + k₂·cos φ − k₃·cos ψ                          =  cos(φ − ψ)
///     sphere   k₁ + k₂·cos ψ + k₃·cos ψ·cos φ − k₄·cos φ         = −sin ψ·sin φ
///
/// That of an RCCC linkage is the sphere's in dual numbers.
namespace lw {

template <class Real>
using Parameters = std::array<Real, 4>; ///< In the plane the last is zero.

constexpr std::size_t parameter_count(Space space) {
    return space == Space::Planar ? 3 : 4;
}

/// An angle by its cosine and sine.
template <class Real>
struct Trig {
    Real c;
    Real s;
};

template <class Real>
Trig<Real> trig(Real angle) {
    using std::cos, std::sin;
    return {cos(angle), sin(angle)};
}

template <class Real>
struct IoTerms {
    Parameters<Real> left; ///< What each k multiplies.
    Real right;

    template <class K>
    Real misfit(const Parameters<K>& k) const {
        return k[0] * left[0] + k[1] * left[1] + k[2] * left[2] + k[3] * left[3] - right;
    }
};

template <class Real>
IoTerms<Real> io_terms(Space space, Trig<Real> psi, Trig<Real> phi) {
    if (space == Space::Planar) {
        return {{1.0, phi.c, -psi.c, 0.0}, phi.c * psi.c + phi.s * psi.s};
    }
    return {{1.0, psi.c, psi.c * phi.c, -phi.c}, -psi.s * phi.s};
}

/// The equation at one input, as the line a·cos φ + b·sin φ + c = 0.
template <class Real>
struct IoLine {
    Real a;
    Real b;
    Real c;
};

template <class Real, class K>
IoLine<Real> io_line(Space space, const Parameters<K>& k, Trig<Real> psi) {
    if (space == Space::Planar) {
        return {k[1] - psi.c, -psi.s, k[0] - k[2] * psi.c};
    }
    return {k[2] * psi.c - k[3], psi.s, k[0] + k[1] * psi.c};
}

/// The dual parts are zero unless it is an RCCC linkage.
Parameters<Dual> parameters_of(const Generator& generator);

Parameters<double> primal_parts(const Parameters<Dual>& k);

/// `like` with the lengths and twists that these parameters mean; a planar one keeps its ground length.
/// Nothing if no real linkage has them.
std::optional<Generator> generator_with(const Parameters<Dual>& k, Generator like);

/// The slide at a posture that closes the loop. It grows without bound toward a dead point.
double slide_at(const Parameters<Dual>& k, Dual psi, double phi);

} // namespace lw
