#include "core/families/four_bar/coupler_curve.h"

#include "core/math/overloaded.h"
#include "core/math/tolerances.h"

#include <fmt/format.h>

#include <array>

namespace lw {

namespace {

/// Where the joints are at one posture, and the traced point as a complex share of the coupler.
struct Joints {
    Vec2 input_pivot, input_joint, output_joint, traced, share;
};

Joints joints_of(const FourBar& linkage, const Pose2& body) {
    const Vec2 first = *pivot(linkage.driver, DyadEnd::Moving);
    const Vec2 coupler = *pivot(linkage.follower, DyadEnd::Moving) - first;
    return {*pivot(linkage.driver, DyadEnd::Fixed), body.to_world(first), body.to_world(first + coupler),
            body.position, turned(-first, {coupler.x, -coupler.y}) / squared_norm(coupler)};
}

bool has_cognates(const FourBar& linkage) {
    const std::optional<Vec2> second = pivot(linkage.follower, DyadEnd::Moving);
    const auto* crank = std::get_if<RRDyad>(&linkage.driver);
    if (crank == nullptr || !second) {
        return false;
    }
    const auto [shortest, longest] =
        std::minmax({norm(crank->moving), norm(*second), distance(crank->moving, *second)});
    return shortest > tolerance::table * longest;
}

constexpr int most_degree = 6;

/// By the powers of x and of y.
struct Polynomial2 {
    std::array<std::array<double, most_degree + 1>, most_degree + 1> terms{};

    static Polynomial2 linear(Vec2 slope, double constant) {
        Polynomial2 made;
        made.terms[0][0] = constant;
        made.terms[1][0] = slope.x;
        made.terms[0][1] = slope.y;
        return made;
    }

    /// Adds factor·p·q, whose degree must not be too high.
    Polynomial2& add(double factor, const Polynomial2& p, const Polynomial2& q) {
        for (int i = 0; i <= most_degree; ++i) {
            for (int j = 0; i + j <= most_degree; ++j) {
                for (int k = 0; i + j + k <= most_degree; ++k) {
                    for (int l = 0; i + j + k + l <= most_degree; ++l) {
                        terms[i + k][j + l] += factor * p.terms[i][j] * q.terms[k][l];
                    }
                }
            }
        }
        return *this;
    }
};

/// A dyad's constraint on the traced point and the coupler's angle: by_cos·cos θ + by_sin·sin θ = right.
struct Constraint {
    Polynomial2 by_cos, by_sin, right;
};

Constraint constraint_of(const Dyad& dyad) {
    using P = Polynomial2;
    const auto from = [](Vec2 pivot, Vec2 along) { return P::linear(along, -dot(along, pivot)); };
    return std::visit(
        Overloaded{[&](const RRDyad& link) {
                       const P x = from(link.fixed, {1, 0});
                       const P y = from(link.fixed, {0, 1});
                       return Constraint{from(link.fixed, 2 * link.moving),
                                         from(link.fixed, 2 * perp(link.moving)),
                                         P::linear({}, link.length * link.length - squared_norm(link.moving))
                                             .add(-1, x, x)
                                             .add(-1, y, y)};
                   },
                   [&](const PRDyad& slider) {
                       const Vec2 normal = slider.fixed.normal();
                       return Constraint{P::linear({}, dot(normal, slider.moving)),
                                         P::linear({}, dot(normal, perp(slider.moving))),
                                         from(slider.fixed.origin, -normal)};
                   },
                   [&](const RPDyad& block) {
                       const Vec2 normal = block.moving.normal();
                       return Constraint{from(block.fixed, -normal), from(block.fixed, -perp(normal)),
                                         P::linear({}, dot(normal, block.moving.origin))};
                   },
                   [](const PPDyad& /*slide*/) { return Constraint{}; }},
        dyad);
}

} // namespace

std::vector<FourBar> cognates_of(const FourBar& linkage) {
    if (!has_cognates(linkage)) {
        return {};
    }
    // Each cognate's body turns with one of the original's side links, which lies along its x axis.
    const auto& crank = std::get<RRDyad>(linkage.driver);
    const Vec2 share = joints_of(linkage, {}).share;
    const Vec2 rest = Vec2{1, 0} - share;
    const RRDyad first_side{crank.fixed, {-crank.length, 0}, norm(crank.moving)};
    if (const auto* slider = std::get_if<PRDyad>(&linkage.follower)) {
        const Line guide{crank.fixed + turned(slider->fixed.origin - crank.fixed, share),
                         turned(slider->fixed.along, unit(share))};
        return {{first_side, PRDyad{guide, -crank.length * rest}}};
    }
    const auto& rocker = std::get<RRDyad>(linkage.follower);
    const Vec2 third = crank.fixed + turned(rocker.fixed - crank.fixed, share);
    return {{first_side, RRDyad{third, -crank.length * rest, norm(share) * rocker.length}},
            {RRDyad{third, -rocker.length * share, norm(rest) * crank.length},
             RRDyad{rocker.fixed, {-rocker.length, 0}, norm(rocker.moving)}}};
}

std::vector<Pose2> cognate_poses(const FourBar& linkage, const Pose2& body) {
    if (!has_cognates(linkage)) {
        return {};
    }
    const Joints joints = joints_of(linkage, body);
    std::vector<Pose2> poses{{joints.traced, angle_of(joints.input_joint - joints.input_pivot)}};
    if (const std::optional<Vec2> output_pivot = pivot(linkage.follower, DyadEnd::Fixed)) {
        poses.push_back({joints.traced, angle_of(joints.output_joint - *output_pivot)});
    }
    return poses;
}

std::vector<CurveTerm> curve_equation(const FourBar& linkage) {
    // Cramer's rule gives the cosine and the sine, whose squares add up to one.
    const Constraint p = constraint_of(linkage.driver);
    const Constraint q = constraint_of(linkage.follower);
    const Polynomial2 cosine = Polynomial2().add(1, p.right, q.by_sin).add(-1, q.right, p.by_sin);
    const Polynomial2 sine = Polynomial2().add(1, p.by_cos, q.right).add(-1, q.by_cos, p.right);
    const Polynomial2 below = Polynomial2().add(1, p.by_cos, q.by_sin).add(-1, q.by_cos, p.by_sin);
    const Polynomial2 curve = Polynomial2().add(1, cosine, cosine).add(1, sine, sine).add(-1, below, below);

    std::vector<CurveTerm> terms;
    for (int degree = most_degree; degree >= 0; --degree) {
        double largest = 0;
        for (int x = 0; x <= degree; ++x) {
            largest = std::max(largest, std::abs(curve.terms[x][degree - x]));
        }
        for (int x = degree; x >= 0; --x) {
            if (std::abs(curve.terms[x][degree - x]) > 1e-13 * largest) {
                terms.push_back({x, degree - x, curve.terms[x][degree - x]});
            }
        }
    }
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        term->coefficient /= terms.front().coefficient;
    }
    return terms;
}

std::string format_equation(const std::vector<CurveTerm>& terms, std::string_view gap) {
    constexpr std::array<std::string_view, most_degree + 1> powers{"", "", "²", "³", "⁴", "⁵", "⁶"};
    std::string text;
    for (const auto& [x, y, coefficient] : terms) {
        const std::string number = fmt::format("{:.8g}", std::abs(coefficient));
        const std::string letters =
            fmt::format("{}{}{}{}", x > 0 ? "x" : "", powers[x], y > 0 ? "y" : "", powers[y]);
        text += text.empty() ? "" : fmt::format("{}{} ", gap, coefficient < 0 ? "−" : "+");
        text += letters.empty() ? number : number == "1" ? letters : fmt::format("{} {}", number, letters);
    }
    return text.empty() ? text : text + " = 0";
}

} // namespace lw
