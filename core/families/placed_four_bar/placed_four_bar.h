#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/format/json.h"

namespace lw {

/// How a planar motion lies in space.
struct PlanePlacement {
    Pose3 world; ///< The plane's frame in the world.
    Pose3 body;  ///< The frame of the planar body, in the coordinates of the real one.

    Pose3 lifted(const Pose2& pose) const { return world * in_plane(pose) * body.inverse(); }
    Pose2 flattened(const Pose3& pose) const {
        const Pose3 local = world.inverse() * pose * body;
        const auto& [x, y, z] = local.rotation;
        return {{local.position.x, local.position.y}, std::atan2(x.y - y.x, x.x + y.y)};
    }
    const Pose3& frame(DyadEnd end) const { return end == DyadEnd::Fixed ? world : body; }

    bool operator==(const PlanePlacement&) const = default;
};

/// A planar four-bar that stands in space.
struct PlacedFourBar {
    static constexpr std::string_view family = "placed-four-bar";

    FourBar linkage;
    PlanePlacement placement;

    bool operator==(const PlacedFourBar&) const = default;
};

/// With its pins as axes and its guides as planes.
Json to_json(const Dyad& dyad, const PlanePlacement& placement);

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const PlacedFourBar& placed);
Motion motion_of(const PlacedFourBar& placed, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const PlacedFourBar& placed);
Misses misses_of(const PlacedFourBar& placed, const Requirements& require, const Linkage* linkage = nullptr);
std::string title_of(const PlacedFourBar& placed, const Linkage& linkage);
void add_dimensions(const PlacedFourBar& placed, const Linkage& linkage, FactList& facts);
PlacedFourBar scaled(PlacedFourBar placed, double factor);
Json to_json(const PlacedFourBar& placed);
void read(const Field& field, PlacedFourBar& placed);

} // namespace lw
