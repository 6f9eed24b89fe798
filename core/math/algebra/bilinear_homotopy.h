#pragma once

#include "core/math/algebra/bilinear.h"

namespace lw {

/// An equation in one of the two points alone, of the first or the second degree: pᵀ·form·p = 0, or if it
/// is linear, form[0]·p = 0.
struct PointEquation {
    bool on_a = true;
    bool linear = false;
    BilinearForm<4> form{};
};

/// The real, isolated roots of six equations in all. Quadrics do not fit the pencil of `solve_bilinear`, so
/// this follows the roots of a system of products of linear factors, at most 24, through complex numbers.
std::vector<BilinearRoot<4>> solve_by_homotopy(std::span<const BilinearForm<4>> forms,
                                               std::span<const PointEquation> others);

} // namespace lw
