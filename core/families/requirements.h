#pragma once

#include "core/format/unknown_fields.h"
#include "core/math/geometry/angles.h"
#include "core/math/geometry/vec3.h"

#include <algorithm>
#include <optional>
#include <vector>

namespace lw {

/// The corners of a polygon: points with z = 0 in the plane, and directions on a sphere.
using PivotRegion = std::vector<Vec3>;

struct Requirements {
    bool input_crank = false;
    std::optional<double> min_transmission{};
    std::optional<double> max_length{};
    std::optional<double> max_ratio{};
    PivotRegion fixed_region{}; ///< In the world. Empty allows any place.
    PivotRegion
        moving_region{}; ///< In the body; for a path, in the world as the linkage stands at the first point.

    bool operator==(const Requirements&) const = default;
};

enum class Requirement { Crank, Transmission, Length, Ratio, FixedRegion, MovingRegion };

/// The least transmission angle, where a design states none.
inline constexpr double usual_transmission_limit = radians(40);

/// How far a pose may be moved to get a linkage that works.
struct PoseTolerance {
    double position = 0;
    double angle = 0;

    bool operator==(const PoseTolerance&) const = default;
};

/// How much a pose or a point matters. Weights multiply squared errors.
struct Importance {
    std::optional<double> weight{};
    bool exact = false;
    std::optional<PoseTolerance> tolerance{};

    /// A repeat counts once, for as much as the more important of the two.
    void merge(const Importance& repeat) {
        weight = std::max(weight.value_or(1), repeat.weight.value_or(1));
        exact = exact || repeat.exact;
    }

    bool operator==(const Importance&) const = default;
};

} // namespace lw
