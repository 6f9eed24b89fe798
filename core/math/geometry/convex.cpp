#include "core/math/geometry/convex.h"

#include "core/math/geometry/regions.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

#include <algorithm>

namespace lw {
namespace {

/// The nearest that a corner of `corners` comes to an edge of `edges`, squared, and seen from the corner.
Gap corner_gap(std::span<const Vec2> corners, std::span<const Vec2> edges) {
    Gap least;
    for (std::size_t i = 0; i < (edges.size() == 2 ? 1 : edges.size()); ++i) {
        const Vec2 start = edges[i];
        const Vec2 chord = edges[i + 1 < edges.size() ? i + 1 : 0] - start;
        const double per_square = 1 / (squared_norm(chord) + 1e-300);
        for (const Vec2 corner : corners) {
            const Vec2 away =
                corner - start - std::clamp(dot(corner - start, chord) * per_square, 0.0, 1.0) * chord;
            if (squared_norm(away) < least.distance) {
                least = {squared_norm(away), corner, away};
            }
        }
    }
    return least;
}

/// Across the edge of `edges` that parts the two best, and seen from the deepest corner.
Gap edge_gap(std::span<const Vec2> corners, std::span<const Vec2> edges) {
    Gap widest{-infinity};
    for (std::size_t i = 0; i < edges.size() && edges.size() > 1 && widest.distance < 0; ++i) {
        const Vec2 outward = -perp(unit(edges[i + 1 < edges.size() ? i + 1 : 0] - edges[i]));
        const Vec2 deepest = std::ranges::min(corners, {}, [&](Vec2 corner) { return dot(corner, outward); });
        if (const double height = dot(deepest - edges[i], outward); height > widest.distance) {
            widest = {height, deepest, outward};
        }
    }
    return widest;
}

Gap from_other_side(const Gap& gap) {
    return {gap.distance, gap.point - gap.distance * gap.normal, -gap.normal};
}

double area_of(std::span<const Vec2> polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return std::abs(twice) / 2;
}

} // namespace

Gap gap_between(std::span<const Vec2> first, std::span<const Vec2> second) {
    const Gap own = corner_gap(first, second);
    const Gap other = corner_gap(second, first);
    Gap apart = own.distance <= other.distance ? own : other;
    apart = {std::sqrt(apart.distance), apart.point, unit(apart.normal)};
    apart = own.distance <= other.distance ? apart : from_other_side(apart);

    Gap parting = edge_gap(first, second);
    if (parting.distance < 0) {
        const Gap reverse = edge_gap(second, first);
        parting = reverse.distance > parting.distance ? from_other_side(reverse) : parting;
    }
    // Shapes that lie on one line have no edge that parts them, except by rounding.
    return parting.distance < -tolerance::same * apart.distance && parting.distance > -infinity ? parting
                                                                                                : apart;
}

std::vector<Polyline> convex_pieces(const Polyline& outline) {
    const Polyline hull = convex_hull(outline);
    if (hull.size() < 3 || area_of(outline) >= (1 - tolerance::same) * area_of(hull) ||
        outline_fault(outline)) {
        return std::vector<Polyline>(hull.empty() ? 0 : 1, hull);
    }
    std::vector<Polyline> pieces;
    for (const Polyline& triangle : triangles_of(outline)) {
        const auto joined = [&](Polyline piece) {
            piece.insert(piece.end(), triangle.begin(), triangle.end());
            return convex_hull(std::move(piece));
        };
        const auto takes_it = [&](const Polyline& piece) {
            return area_of(joined(piece)) <= (1 + tolerance::same) * (area_of(piece) + area_of(triangle));
        };
        if (const auto piece = std::ranges::find_if(pieces, takes_it); piece != pieces.end()) {
            *piece = joined(*piece);
        } else {
            pieces.push_back(convex_hull(triangle));
        }
    }
    return pieces;
}

std::optional<std::string> outline_fault(const Polyline& corners) {
    // A corner may repeat the one before it, as the last often does the first.
    std::vector<std::size_t> starts;
    const auto edge = [&](std::size_t start) {
        return Segment{corners[start], corners[(start + 1) % corners.size()]};
    };
    for (std::size_t i = 0; i < corners.size(); ++i) {
        if (edge(i).start != edge(i).end) {
            starts.push_back(i);
        }
    }
    if (starts.size() < 3) {
        return tr("needs at least three different corners");
    }
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = i + 2; j + (i == 0 ? 1 : 0) < starts.size(); ++j) {
            if (segment_distance(edge(starts[i]), edge(starts[j])) == 0) {
                return tr("crosses itself: the edge after corner {} meets the edge after corner {}",
                          starts[i] + 1, starts[j] + 1);
            }
        }
    }
    return area_of(corners) > 0 ? std::nullopt : std::optional(tr("has all its corners on one line"));
}

} // namespace lw
