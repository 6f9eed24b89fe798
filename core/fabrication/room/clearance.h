#pragma once

#include "core/fabrication/part_sizes.h"
#include "core/fabrication/room/obstacle.h"
#include "core/fabrication/room/swept_shape.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

/// Where a linkage is to be built, and from what.
struct Site {
    Site(const std::vector<Obstacle>& obstacles, Polyline body_outline, PartSettings settings);

    bool has_obstacles() const { return !for_body.empty() || !for_links.empty(); }

    Slabs for_body; ///< The obstacles that block the body.
    Slabs for_links;
    Polyline body; ///< Its outline in its own frame, if it has one.
    std::vector<Polyline> body_pieces;
    PartSettings parts;
};

/// The body's outline where the mechanism is assembled. Empty if it has none.
Polyline assembled_body(const Motion& motion, const Site& site);

/// What must stay clear of the obstacles, with the parts at their true size. Without an outline, the body is
/// the drawn outline of its link, or else the traced point.
struct Movers {
    Movers(const Motion& motion, const Site& site);

    Gap gap_at(const Site& site, const Posture& posture) const;

    /// Over the shown run, as `SweptShape::nearest_to` finds it.
    Approach nearest(const Site& site, const Motion& motion, Interval wanted = {-infinity, infinity}) const;

    Slabs body;
    Slabs links;                    ///< Empty if no obstacle blocks them.
    std::vector<std::string> names; ///< Of the part that each of those belongs to.
    double size;
};

/// How many steps a clearance or a stack is sampled in.
inline constexpr int clearance_steps = 120;

struct Clearance {
    Movers movers;
    Approach least;
    std::optional<Approach> first_contact{}; ///< In the order in which the task is done.
    std::optional<std::string> part{}; ///< That touches first, or else comes nearest. None for the body.
};

/// Over the shown run of a sampled planar motion. The site must have obstacles.
Clearance clearance_in(const Site& site, const Motion& motion);

} // namespace lw
