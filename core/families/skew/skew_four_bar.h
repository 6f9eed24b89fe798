#pragma once

#include "core/families/four_bar/four_bar.h"

namespace lw {

/// Dyads and four-bars that guide a body in space. `fixed` is in world coordinates and `moving` in the
/// body's.

/// From the ground: R only turns, and C slides too.
enum class AxisJoints { RR, RC, CC };

inline constexpr std::array<std::string_view, 3> axis_joint_names{"RR", "RC", "CC"};

/// A link between two axes, which keep their angle and their distance. An R joint's `point` is where the
/// link's common normal meets it; on a sphere that is the centre.
struct AxisDyad {
    AxisJoints joints = AxisJoints::RR;
    SpaceLine fixed;
    SpaceLine moving;
    double twist = 0;
    double length = 0; ///< Along fixed × moving.

    const SpaceLine& axis(DyadEnd end) const { return end == DyadEnd::Fixed ? fixed : moving; }

    /// On a sphere its moving joint then runs on a great circle, as a block does in a circular guideway.
    bool is_guideway() const { return length == 0 && std::abs(twist - pi / 2) < radians(0.25); }

    bool operator==(const AxisDyad&) const = default;
};

enum class LoopType { Spherical, Bennett, Rccc };
inline constexpr std::array<std::string_view, 3> loop_names{"spherical", "bennett", "rccc"};

/// Four links on four axes that are not parallel.
struct SkewFourBar {
    static constexpr std::string_view family = "skew-four-bar";

    LoopType type = LoopType::Spherical;
    AxisDyad driver;
    AxisDyad follower;
    double radius = usual_radius; ///< At which a spherical one is drawn and made.

    SkewFourBar swapped() const { return {type, follower, driver, radius}; }

    bool operator==(const SkewFourBar&) const = default;
};

/// `point` is the one nearest to the origin, and `origin` the line's own.
Json to_json(const SpaceLine& axis);
Json to_json(const AxisDyad& dyad);

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const SkewFourBar& four_bar);
Motion motion_of(const SkewFourBar& four_bar, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const SkewFourBar& four_bar);
Misses misses_of(const SkewFourBar& four_bar, const Requirements& require, const Linkage* linkage = nullptr);
std::string title_of(const SkewFourBar& four_bar, const Linkage& linkage);
void add_dimensions(const SkewFourBar& four_bar, const Linkage& linkage, FactList& facts);
SkewFourBar scaled(SkewFourBar four_bar, double factor);
Json to_json(const SkewFourBar& four_bar);
void read(const Field& field, SkewFourBar& four_bar);

} // namespace lw
