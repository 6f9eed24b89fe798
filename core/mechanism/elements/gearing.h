#pragma once

#include "core/math/geometry/angles.h"
#include "core/math/geometry/geometry.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// A gear's ratio with turns in radians.
double true_ratio(const Mechanism& mechanism, const Gear& gear);

/// How many turns of the driver the gears may need before they all stand as they began.
int turns_to_repeat(const Mechanism& mechanism);

inline constexpr double pressure_angle = radians(20);

enum class MeshKind { External, Internal, Belt, CrossedBelt, Rack };

struct Wheel {
    LinkId link = ground_link;
    Circle pitch{}; ///< A rack has only the pitch point, as the centre of a circle with no radius.
};

/// The wheels that give a gear's ratio in the plane, as they are assembled.
struct Mesh {
    MeshKind kind = MeshKind::External;
    LinkId carrier = ground_link;  ///< The link that has both joints.
    std::array<Wheel, 2> wheels{}; ///< A pinion comes before its rack.

    bool is_belt() const { return kind == MeshKind::Belt || kind == MeshKind::CrossedBelt; }

    /// Where the pitch circles touch, and their tangent there. Not of a belt.
    Line pitch_line() const;

    /// One of a belt's two straight runs, for a `side` of +1 or −1, from the first wheel to the second.
    Segment strand(double side) const;

    /// The line along which the first wheel pushes the second, if that is to turn the first one anticlockwise
    /// for a `sense` of +1. The push itself is along the line.
    Line line_of_action(double sense) const;
};

/// Nothing in space, or if no one link carries both joints apart from each other. The joints are then coupled
/// by something that is not shown, such as a shaft or an idler.
std::optional<Mesh> mesh_of(const Mechanism& mechanism, const Gear& gear);

} // namespace lw
