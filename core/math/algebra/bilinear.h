#pragma once

#include "core/math/geometry/projective.h"

#include <optional>
#include <span>
#include <vector>

/// Systems of equations aᵀ·H·x = 0 in two homogeneous points. Every exact dyad is a root of one: planar and
/// spherical dyads with Size = 3, spatial ones with Size = 4.
namespace lw {

/// H, row by row.
template <std::size_t Size>
using BilinearForm = std::array<Homogeneous<Size>, Size>;

/// Both points have unit length.
template <std::size_t Size>
struct BilinearRoot {
    Homogeneous<Size> a{};
    Homogeneous<Size> x{};
};

enum class RootSet {
    Finite, ///< `real` holds every real root.
    Family, ///< The roots are not isolated. `real` holds the isolated ones and a sample of the others.
};

template <std::size_t Size>
struct BilinearRoots {
    RootSet set = RootSet::Finite;
    std::vector<BilinearRoot<Size>> real;
};

template <std::size_t Size>
double chord(const BilinearRoot<Size>& p, const BilinearRoot<Size>& q) {
    return chord(p.a, q.a) + chord(p.x, q.x);
}

/// Solves 2·(Size − 1) equations, whose 6 or 20 roots are the eigenvectors of one pencil taken from the null
/// space of their Macaulay matrix. It needs no starting guess, but the roots should be of order one: centre
/// and scale the data first.
template <std::size_t Size>
BilinearRoots<Size> solve_bilinear(std::span<const BilinearForm<Size>> forms);

/// Walks from `start` to a nearby root of at most 2·(Size − 1) equations by least-norm Newton steps.
template <std::size_t Size>
std::optional<BilinearRoot<Size>> nearest_root(std::span<const BilinearForm<Size>> forms,
                                               const BilinearRoot<Size>& start);

} // namespace lw
