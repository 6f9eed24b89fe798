#pragma once

#include "core/math/tolerances.h"

#include <algorithm>
#include <optional>

namespace lw {

/// Of a system H(z, t) = 0 at one z and t.
template <class Point>
struct HomotopyMoves {
    Point slope;  ///< dz/dt.
    Point newton; ///< Newton's step at this t.
};

/// Follows one root from t = 0 to t = 1, by Runge–Kutta steps that Newton's method corrects. `Point` is a
/// complex vector of any size, and `moves(z, t)` gives its HomotopyMoves. Nothing if the path is lost, or
/// ends at a singular root. With less `boldness` the steps are shorter.
template <class Point>
std::optional<Point> follow_root(Point z, const auto& moves, double boldness = 1) {
    constexpr int most_steps = 2000;
    double t = 0;
    double step = 0.05;
    for (int i = 0; i < most_steps && t < 1 && step > 1e-12; ++i) {
        const double h = std::min(step, 1 - t);
        const Point k1 = moves(z, t).slope;
        const Point k2 = moves(z + h / 2 * k1, t + h / 2).slope;
        const Point k3 = moves(z + h * (2 * k2 - k1), t + h).slope;
        const Point next = z + h / 6 * (k1 + 4 * k2 + k3);
        const Point first = moves(next, t + h).newton;
        const Point second = moves(next + first, t + h).newton;
        // A corrector that does not contract at once may be heading for another path.
        if (first.norm() < 0.01 * boldness * z.norm() &&
            second.norm() < 0.02 * first.norm() + 1e-10 * z.norm()) {
            z = next + first + second;
            t = h < 1 - t ? t + h : 1;
            step = h * (first.norm() < 1e-3 * boldness * z.norm() ? 2 : 1);
        } else {
            step = h / 2;
        }
    }
    for (int i = 0; i < 3; ++i) {
        z += moves(z, 1).newton;
    }
    return moves(z, 1).newton.norm() < tolerance::same * z.norm() ? std::optional(z) : std::nullopt;
}

} // namespace lw
