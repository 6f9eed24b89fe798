#include "core/fabrication/room/clearance.h"

#include "core/fabrication/flat/kit.h"
#include "core/math/tolerances.h"

#include <algorithm>

namespace lw {

Site::Site(const std::vector<Obstacle>& obstacles, Polyline body_outline, PartSettings settings)
    : body(std::move(body_outline)), body_pieces(convex_pieces(body)), parts(std::move(settings)) {
    for (const Obstacle& obstacle : obstacles) {
        for (const Polyline& piece : convex_pieces(obstacle.outline)) {
            if (obstacle.blocks != Blocks::Links) {
                for_body.push_back({ground_link, piece});
            }
            if (obstacle.blocks != Blocks::Body) {
                for_links.push_back({ground_link, piece});
            }
        }
    }
}

namespace {

Polyline on_body(Polyline points, const Motion& motion) {
    std::ranges::transform(points, points.begin(),
                           [&](Vec2 point) { return flat(motion.body.frame.to_world(in_plane(point))); });
    return points;
}

/// Shapes that are drawn to touch do not overlap by rounding.
Gap touching_as_zero(Gap gap, double size) {
    gap.distance = std::abs(gap.distance) < tolerance::same * size ? 0 : gap.distance;
    return gap;
}

} // namespace

Polyline assembled_body(const Motion& motion, const Site& site) {
    return site.body.size() > 2 && motion.mechanism.body ? on_body(site.body, motion) : Polyline{};
}

Movers::Movers(const Motion& motion, const Site& site) : size(extent_of(motion.mechanism)) {
    const Mechanism& mechanism = motion.mechanism;
    const LinkOutline* drawn = mechanism.outline_of(motion.body.link);
    if (site.body.size() > 1 && mechanism.body) {
        for (const Polyline& piece : site.body_pieces) {
            body.push_back({motion.body.link, on_body(piece, motion)});
        }
    } else if (drawn != nullptr && !drawn->is_bent) {
        for (const Polyline& piece : convex_pieces(drawn->points)) {
            body.push_back({drawn->link, piece});
        }
    } else {
        body = {{motion.traced.link, {flat(motion.traced.point)}}};
    }
    if (site.for_links.empty()) {
        return;
    }
    const Kit kit = kit_of(mechanism, part_sizes(mechanism, site.parts), assembled_body(motion, site));
    for (const Piece& piece : kit.pieces) {
        if (piece.link != ground_link || piece.kind == PieceKind::Bought) {
            links.insert(links.end(), piece.slabs.begin(), piece.slabs.end());
            names.resize(links.size(), piece.name);
        }
    }
}

Gap Movers::gap_at(const Site& site, const Posture& posture) const {
    return touching_as_zero(std::ranges::min({lw::gap_at(body, site.for_body, posture),
                                              lw::gap_at(links, site.for_links, posture)},
                                             {}, &Gap::distance),
                            size);
}

Approach Movers::nearest(const Site& site, const Motion& motion, Interval wanted) const {
    wanted = wanted.widened(tolerance::same * size);
    Approach least = SweptShape(motion, body).nearest_to({motion, site.for_body}, wanted);
    if (least.gap.distance >= wanted.low) {
        const Approach other = SweptShape(motion, links).nearest_to({motion, site.for_links}, wanted);
        least = other.gap.distance < least.gap.distance ? other : least;
    }
    return {touching_as_zero(least.gap, size), least.input};
}

Clearance clearance_in(const Site& site, const Motion& motion) {
    Clearance clearance{{motion, site}, {}};
    const Movers& movers = clearance.movers;
    clearance.least = movers.nearest(site, motion);
    if (clearance.least.gap.distance < 0) {
        const auto is_clear = [&](double input) {
            return movers.gap_at(site, motion.at(input)).distance >= 0;
        };
        const std::vector<Posture>& samples = motion.shown_run().samples;
        double clear = (motion.sense > 0 ? samples.front() : samples.back()).input;
        double blocked = clearance.least.input;
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const Posture& sample = samples[motion.sense > 0 ? i : samples.size() - 1 - i];
            if (motion.sense * (blocked - sample.input) > 0) {
                (movers.gap_at(site, sample).distance < 0 ? blocked : clear) = sample.input;
            }
        }
        const double input = boundary_between(clear, blocked, is_clear, 24);
        clearance.first_contact = {movers.gap_at(site, motion.at(input)), input};
    }
    const Posture posture = motion.at(clearance.first_contact.value_or(clearance.least).input);
    double least = gap_at(movers.body, site.for_body, posture).distance;
    for (std::size_t i = 0; i < movers.links.size(); ++i) {
        if (const double gap = gap_at({movers.links[i]}, site.for_links, posture).distance; gap < least) {
            least = gap;
            clearance.part = movers.names[i];
        }
    }
    return clearance;
}

} // namespace lw
