#include "core/fabrication/flat/bending.h"

#include "core/fabrication/flat/plates.h"

#include <algorithm>

namespace lw {
namespace {

/// For a bar from (0, 0) to (1, 0), with one bend or two, and the shortest first.
const std::vector<Polyline>& detours() {
    static const std::vector<Polyline> all = [] {
        std::vector<Polyline> found;
        for (int step = -20; step <= 20; ++step) {
            const double height = step * (0.04 + 0.002 * std::abs(step));
            for (int along = -2; along <= 10; ++along) {
                found.push_back({{along / 8.0, height}});
            }
            for (const Vec2 ends : {Vec2{0.25, 0.75},
                                    {0, 1},
                                    {0.12, 0.88},
                                    {-0.25, 1.25},
                                    {0, 0.6},
                                    {0.4, 1},
                                    {-0.3, 0.7},
                                    {0.3, 1.3}}) {
                found.push_back({{ends.x, height}, {ends.y, height}});
            }
        }
        std::ranges::stable_sort(found, {}, [](const Polyline& bends) {
            return norm(bends.front()) + distance(bends.front(), bends.back()) +
                   distance(bends.back(), {1, 0}) + 0.02 * static_cast<double>(bends.size());
        });
        return found;
    }();
    return all;
}

bool can_be_bent(const Piece& piece, const Mechanism& mechanism) {
    const LinkOutline* outline = mechanism.outline_of(piece.link);
    return piece.kind == PieceKind::Plate && piece.holes.size() > 1 &&
           (outline == nullptr || outline->is_bent);
}

std::optional<LinkOutline> bent_clear(const Motion& motion, const Piece& piece, const PartSizes& sizes,
                                      const Slabs& avoided, double gap) {
    const SweptShape others(motion, avoided);
    const Pose2 frame = lying_flat(piece);
    double length = 0;
    for (const Hole& hole : piece.holes) {
        length = std::max(length, distance(hole.centre, frame.position));
    }
    for (const Polyline& detour : detours()) {
        LinkOutline outline{piece.link, detour, true};
        std::ranges::transform(detour, outline.points.begin(),
                               [&](Vec2 bend) { return frame.to_world(length * bend); });
        if (!SweptShape(motion, plate_slabs(piece, &outline, sizes)).comes_within(gap, others)) {
            return outline;
        }
    }
    return std::nullopt;
}

} // namespace

void set_outlines(Mechanism& mechanism, const std::vector<LinkOutline>& outlines) {
    for (const LinkOutline& outline : outlines) {
        std::erase_if(mechanism.outlines, [&](const LinkOutline& old) { return old.link == outline.link; });
        mechanism.outlines.push_back(outline);
    }
}

std::vector<LinkOutline> bends_round_obstacles(const Motion& motion, const Site& site, double clearance) {
    const PartSizes sizes = part_sizes(motion.mechanism, site.parts);
    const SweptShape obstacles(motion, site.for_links);
    std::vector<LinkOutline> bends;
    for (const Piece& piece : kit_of(motion.mechanism, sizes, assembled_body(motion, site)).pieces) {
        if (can_be_bent(piece, motion.mechanism) &&
            SweptShape(motion, piece.slabs).comes_within(clearance, obstacles)) {
            if (const std::optional<LinkOutline> bend =
                    bent_clear(motion, piece, sizes, site.for_links, clearance + sizes.least_gap())) {
                bends.push_back(*bend);
            }
        }
    }
    return bends;
}

std::vector<LinkOutline> bends_round_pins(Motion motion, const Site& site) {
    constexpr int most_rounds = 4;
    std::vector<Slabs> avoided(motion.mechanism.link_slots());
    std::vector<LinkOutline> bends;
    for (int round = 0; round < most_rounds; ++round) {
        const Stack stack = stack_of(motion, site);
        if (stack.clashes.empty() || !stack.clashes.front().is_crossing) {
            break;
        }
        const Clash& clash = stack.clashes.front();
        const Piece& piece = stack.kit.pieces[clash.piece];
        Slabs& pins = avoided[piece.link];
        pins.insert(pins.end(), clash.other_slabs.begin(), clash.other_slabs.end());
        const std::optional<LinkOutline> bend =
            can_be_bent(piece, motion.mechanism)
                ? bent_clear(motion, piece, stack.sizes, pins, 2 * stack.sizes.least_gap())
                : std::nullopt;
        if (!bend) {
            break;
        }
        std::erase_if(bends, [&](const LinkOutline& old) { return old.link == piece.link; });
        bends.push_back(*bend);
        set_outlines(motion.mechanism, bends);
        if (can_be_stacked(motion, site)) {
            return bends;
        }
    }
    return {};
}

} // namespace lw
