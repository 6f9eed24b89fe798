#pragma once

#include "core/mechanism/joint.h"

namespace lw {

// What makes a mechanism a machine. Places are as assembled, masses in kg, times in seconds and forces in N.

/// Two joints that travel in proportion: a pair of gears, a belt, or a pinion and its rack.
struct Gear {
    std::array<std::size_t, 2> joints{};
    double ratio = -1; ///< The second's travel over the first's, as it is typed: with turns in degrees.
    bool is_belt = false;
    UnknownFields unknown{};

    bool operator==(const Gear&) const = default;
};

/// How a driver moves from one key to the next.
enum class Law { Linear, Cycloidal, Polynomial };
inline constexpr std::array<std::string_view, 3> law_names{"linear", "cycloidal", "polynomial"};

struct Key {
    double time = 0;
    double travel = 0;

    bool operator==(const Key&) const = default;
};

/// A joint that follows a timeline. It stands still before its first key and after its last.
struct Driver {
    std::size_t joint = 0;
    Law law = Law::Cycloidal;
    std::vector<Key> keys{}; ///< By rising time.
    UnknownFields unknown{};

    bool operator==(const Driver&) const = default;
};

/// The point moves with the link, while the force keeps its direction.
struct Load {
    LinkId link = ground_link;
    Vec2 point{};
    Vec2 force{};
    double torque = 0;
    bool opposes = false;             ///< Like friction, it acts against the motion. Only its size counts.
    std::optional<Interval> during{}; ///< The inputs at which it acts, if not at all of them.
    UnknownFields unknown{};

    bool operator==(const Load&) const = default;
};

/// What was typed of a link's mass. The rest comes from its outline.
struct TypedMass {
    LinkId link = ground_link;
    std::optional<double> mass{};
    std::optional<Vec2> centre{};
    std::optional<double> inertia{}; ///< About the centre.
    UnknownFields unknown{};

    bool operator==(const TypedMass&) const = default;
};

struct SpringEnd {
    LinkId link = ground_link;
    Vec2 point{};
    Polyline region{}; ///< Where a fit may put the point.

    bool operator==(const SpringEnd&) const = default;
};

/// Which values of a spring are chosen so that the greatest effort is least.
struct SpringFit {
    bool rate = false;
    bool free_length = false;
    bool force = false;
    bool points = false;

    bool operator==(const SpringFit&) const = default;
};

/// A spring, a gas strut or a damper.
struct Spring {
    std::array<SpringEnd, 2> ends{};
    double rate = 0;
    double free_length = 0;
    double force = 0;
    double damping = 0;
    double friction = 0;
    SpringFit fit{};
    UnknownFields unknown{};

    /// How hard it pushes its ends apart, without damping and friction.
    double push_at(double length) const { return force + rate * (free_length - length); }
    bool is_gas_strut() const { return force > 0 || fit.force; }
    bool operator==(const Spring&) const = default;
};

/// Where a force passes into or out of a mechanism.
struct Contact {
    LinkId link = ground_link;
    Vec2 point{};
    std::optional<Vec2> direction{}; ///< Without one, the force acts along the point's path.
    bool turns_with_link = false;    ///< Of the direction.
    UnknownFields unknown{};

    bool operator==(const Contact&) const = default;
};

/// A link's own shape, in place of the plate round its holes. Each hole is joined to it by an arm.
struct LinkOutline {
    LinkId link = ground_link;
    Polyline points{};
    bool is_bent = false; ///< The points are the bends of a bar, and not the corners of a polygon.
    UnknownFields unknown{};

    bool operator==(const LinkOutline&) const = default;
};

enum class Locked { Length, Angle };
inline constexpr std::array<std::string_view, 2> locked_names{"length", "angle"};

/// A dimension that dragging keeps: the distance or the direction from one point of a link to another, or the
/// angle at the second of three points.
struct Lock {
    Locked keeps = Locked::Length;
    LinkId link = ground_link;
    Polyline points{};

    bool operator==(const Lock&) const = default;
};

} // namespace lw
