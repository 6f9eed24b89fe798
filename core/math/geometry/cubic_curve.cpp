#include "core/math/geometry/cubic_curve.h"

#include "core/math/algebra/polynomial.h"
#include "core/math/geometry/angles.h"

#include <limits>

namespace lw {
namespace {

using Point = Homogeneous<3>;

/// The lines through `pivot`, whose points are cos t·first + sin t·second + s·pivot. On each the cubic is a
/// multiple of s³ + b·s² + c·s + d, where b, c and d are forms of degree 1, 2 and 3 in (cos t, sin t).
class Sweep {
public:
    Sweep(const CubicForm& cubic, const Point& pivot, double start) : pivot_(pivot) {
        const Point east = normalised(cross(pivot, Point{0.36, 0.48, 0.8}));
        const Point north = cross(pivot, east);
        first_ = combine(std::cos(start), east, std::sin(start), north);
        second_ = cross(pivot, first_);

        const double lead = cubic(pivot);
        const auto on_line = [&](double cosine, double sine) {
            const Point base = combine(cosine, first_, sine, second_);
            const double ahead = cubic(combine(1, base, 1, pivot)) / lead;
            const double behind = cubic(combine(1, base, -1, pivot)) / lead;
            const double d = cubic(base) / lead;
            return Monic{(ahead + behind) / 2 - d, (ahead - behind) / 2 - 1, d};
        };
        const Monic u = on_line(1, 0);
        const Monic v = on_line(0, 1);
        const Monic sum = on_line(1, 1);
        const Monic difference = on_line(-1, 1);
        b_ = {{v.b, u.b}};
        c_ = {{v.c, sum.c - u.c - v.c, u.c}};
        d_ = {{v.d, (sum.d - difference.d) / 2 - u.d, (sum.d + difference.d) / 2 - v.d, u.d}};
    }

    /// In cot t; positive where the line holds three points.
    Polynomial discriminant() const {
        return 18 * b_ * c_ * d_ + -4 * b_ * b_ * b_ * d_ + b_ * b_ * c_ * c_ + -4 * c_ * c_ * c_ +
               -27 * d_ * d_;
    }

    /// The line's point of that `rank` among `count`. The caller gives the count, so that rounding cannot
    /// lose the double root at the end of a stretch.
    Point point(double t, int rank, int count) const {
        const double cosine = std::cos(t);
        const double sine = std::sin(t);
        const auto form = [&](const Polynomial& in_cotangent) {
            double value = 0;
            double power = 1;
            for (const double coefficient : in_cotangent.coefficients) {
                value = value * sine + coefficient * power;
                power *= cosine;
            }
            return value;
        };
        const double shift = form(b_) / 3;
        const double c = form(c_);
        const double q = shift * shift - c / 3;
        const double r = shift * shift * shift - shift * c / 2 + form(d_) / 2;
        double s = -shift;
        if (count == 1) {
            const double w =
                -std::copysign(std::cbrt(std::abs(r) + std::sqrt(std::max(0.0, r * r - q * q * q))), r);
            s += w == 0 ? 0 : w + q / w;
        } else if (q > 0) {
            const double radius = std::sqrt(q);
            const double turn = std::acos(std::clamp(r / (radius * q), -1.0, 1.0));
            s -= 2 * radius * std::cos((turn - rank * full_turn) / 3);
        }
        return normalised(combine(1, combine(cosine, first_, sine, second_), s, pivot_));
    }

private:
    struct Monic {
        double b;
        double c;
        double d;
    };

    Point pivot_;
    Point first_{};
    Point second_{};
    Polynomial b_;
    Polynomial c_;
    Polynomial d_;
};

/// A sweep whose pivot is well off the curve and whose first line is far from touching it.
Sweep best_sweep(const CubicForm& cubic) {
    constexpr int tries = 12;
    Point pivot{0, 0, 1};
    for (int i = 0; i < tries; ++i) {
        const Point tried =
            normalised(Point{std::cos(2.4 * i + 0.3), std::sin(2.4 * i + 0.3), 0.11 + 0.17 * i});
        pivot = std::abs(cubic(tried)) > std::abs(cubic(pivot)) ? tried : pivot;
    }
    const Polynomial discriminant = Sweep(cubic, pivot, 0).discriminant();
    double start = 0;
    double clearest = -1;
    for (int i = 0; i < tries; ++i) {
        const double t = pi * (i + 0.5) / tries;
        const double root_separation = std::abs(discriminant(1 / std::tan(t))) * std::pow(std::sin(t), 6);
        if (root_separation > clearest) {
            clearest = root_separation;
            start = t;
        }
    }
    return {cubic, pivot, start};
}

/// Appends the points after `from` up to `to`, halving until each chord hugs the curve.
void refine(const std::function<Point(double)>& arc, double start, double end, const Point& from,
            const Point& to, int depth, ProjectiveLoop& points) {
    constexpr int least_depth = 3;
    constexpr int most_depth = 12;
    constexpr double longest = 0.08;
    constexpr double sag = 2e-4;
    const double half = (start + end) / 2;
    const Point middle = arc(half);
    const double length = chord(from, to);
    // Far from the plane's origin a small sag on the sphere is a large one in the plane.
    const double allowed = sag * std::max(std::abs(middle[2]), 0.1);
    const bool straight = length < longest && std::abs(dot(middle, cross(from, to))) <= allowed * length;
    if (depth >= most_depth || (depth >= least_depth && straight)) {
        points.push_back(to);
        return;
    }
    refine(arc, start, half, from, middle, depth + 1, points);
    refine(arc, half, end, middle, to, depth + 1, points);
}

std::vector<ProjectiveLoop> arcs_of(const Sweep& sweep) {
    const Polynomial discriminant = sweep.discriminant();
    std::vector<double> cuts{0, pi};
    for (const double cotangent : sign_changes(discriminant)) {
        cuts.push_back(std::atan2(1, cotangent));
    }
    std::sort(cuts.begin(), cuts.end());

    std::vector<ProjectiveLoop> arcs;
    int count = discriminant.coefficients.back() > 0 ? 3 : 1;
    for (std::size_t i = 1; i < cuts.size(); ++i, count = 4 - count) {
        for (int rank = 0; rank < count; ++rank) {
            // The curve turns back at a cut like a square root, which cosine spacing evens out.
            const std::function<Point(double)> arc = [&](double u) {
                return sweep.point(std::lerp(cuts[i - 1], cuts[i], (1 - std::cos(pi * u)) / 2), rank, count);
            };
            ProjectiveLoop points{arc(0)};
            refine(arc, 0, 1, arc(0), arc(1), 0, points);
            arcs.push_back(std::move(points));
        }
    }
    return arcs;
}

/// Moves the arc that carries on from the loop's end onto it. False once the loop's own start is nearer.
bool extend(ProjectiveLoop& loop, std::vector<ProjectiveLoop>& arcs) {
    auto next = arcs.end();
    double nearest = chord(loop.back(), loop.front());
    for (auto arc = arcs.begin(); arc != arcs.end(); ++arc) {
        const double gap = std::min(chord(loop.back(), arc->front()), chord(loop.back(), arc->back()));
        if (gap < nearest) {
            nearest = gap;
            next = arc;
        }
    }
    if (next == arcs.end()) {
        return false;
    }
    if (chord(loop.back(), next->back()) < chord(loop.back(), next->front())) {
        std::reverse(next->begin(), next->end());
    }
    const double sign = dot(loop.back(), next->front()) < 0 ? -1 : 1;
    for (auto point = next->begin() + 1; point != next->end(); ++point) {
        loop.push_back(combine(sign, *point, 0, *point));
    }
    arcs.erase(next);
    return true;
}

} // namespace

std::vector<ProjectiveLoop> trace_cubic(const CubicForm& cubic) {
    const Sweep sweep = best_sweep(cubic);
    const std::vector<double> check = sweep.discriminant().coefficients;
    if (!std::all_of(check.begin(), check.end(), [](double value) { return std::isfinite(value); })) {
        return {}; // the cubic vanishes everywhere
    }
    std::vector<ProjectiveLoop> arcs = arcs_of(sweep);
    std::vector<ProjectiveLoop> loops;
    while (!arcs.empty()) {
        ProjectiveLoop loop = std::move(arcs.back());
        arcs.pop_back();
        while (extend(loop, arcs)) {
        }
        loops.push_back(std::move(loop));
    }
    return loops;
}

} // namespace lw
