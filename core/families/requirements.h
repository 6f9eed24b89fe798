#pragma once

#include "core/mechanism/kinematics.h"

#include <algorithm>
#include <bitset>
#include <memory>
#include <optional>
#include <vector>

namespace lw {

/// The corners of a polygon: points with z = 0 in the plane, and directions on a sphere.
using PivotRegion = std::vector<Vec3>;

struct Site;

struct Requirements {
    bool input_crank = false;
    std::optional<double> min_transmission{};
    std::optional<double> max_length{};
    std::optional<double> max_ratio{};
    PivotRegion fixed_region{}; ///< In the world. Empty allows any place.
    PivotRegion
        moving_region{}; ///< In the body; for a path, in the world as the linkage stands at the first point.

    bool pins_only = false;
    std::optional<double> max_speed_ratio{}; ///< Of a path's traced point: its greatest speed over its mean.

    bool buildable = false; ///< Its parts can be stacked.
    std::optional<double> min_clearance{};

    /// What those two are measured with. It is not saved: `solve` fills it in from the design.
    std::shared_ptr<const Site> site{};

    bool operator==(const Requirements&) const = default;
};

enum class Requirement {
    Crank,
    Transmission,
    Length,
    Ratio,
    FixedRegion,
    MovingRegion,
    Pins,
    Speed,
    Clearance,
    Stack
};

/// The least transmission angle, where a design states none.
inline constexpr double usual_transmission_limit = radians(40);

/// The requirements that a linkage does not meet.
struct Misses : std::bitset<static_cast<std::size_t>(Requirement::Stack) + 1> {
    void add(Requirement requirement, bool missed) {
        *this |= (missed ? 1U : 0U) << static_cast<unsigned>(requirement);
    }
    std::optional<Requirement> first() const;
};

Misses length_misses(double longest, double ratio, const Requirements& require);

} // namespace lw
