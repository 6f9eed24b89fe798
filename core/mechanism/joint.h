#pragma once

#include "core/format/unknown_fields.h"
#include "core/math/geometry/space.h"
#include "core/math/interval.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace lw {

/// Where something moves: in a plane, on a sphere or anywhere.
enum class Space { Planar, Spherical, Spatial };
inline constexpr std::array<std::string_view, 3> space_names{"planar", "spherical", "spatial"};

/// Whether a coordinate is an angle or a length. The input of a motion can also be the time.
enum class Travel { Turn, Slide, Time };

/// A link keeps its id when it is renamed and when other links are deleted.
using LinkId = std::size_t;
inline constexpr LinkId ground_link = 0;
inline constexpr std::string_view ground_name = "ground";

struct Link {
    LinkId id = ground_link;
    std::string name;
    bool is_guideway = false; ///< On a sphere, it is drawn as a block in a fixed ring.
    bool is_held = false;     ///< It keeps its lengths when the mechanism is fitted to a task.

    bool operator==(const Link&) const = default;
};

enum class LinkRole { Ground, Input, Coupler, Output };

enum class JointType { Revolute, Prismatic, Cylindrical, Helical, Universal, Spherical };
inline constexpr std::array<std::string_view, 6> joint_letters{"R", "P", "C", "H", "U", "S"};

constexpr std::size_t freedoms_of(JointType type) {
    constexpr std::array<std::size_t, 6> counts{1, 1, 2, 1, 2, 3};
    return counts[static_cast<std::size_t>(type)];
}

/// Whether one number tells its travel: a turn, or for a prismatic joint a slide.
constexpr bool has_travel(JointType type) {
    return type != JointType::Universal && type != JointType::Spherical;
}

/// In the plane `first` carries a slider's guide and `second` its block. In space `first` carries the sleeve
/// and `second` the rod.
struct Joint {
    JointType type = JointType::Revolute;
    LinkId first = ground_link;
    LinkId second = ground_link;
    Vec3 point{};
    Vec3 axis{0, 0, 1};
    Vec3 axis2{1, 0, 0}; ///< Of a universal joint, on the second link.
    double pitch = 0;    ///< Of a helical joint: its advance in one turn.
    double offset = 0;   ///< How far along the axis from `point` the second link is drawn to hold the rod.
    Interval stroke{
        0, 0}; ///< In a Motion: how far the block moves along the guide, or the sleeve along the rod.
    std::optional<std::size_t>
        label{};          ///< Set once an earlier joint is deleted. Else it has the first that is free.
    bool is_held = false; ///< It stays where it is when the mechanism is fitted to a task.
    std::optional<Interval> limits{}; ///< Its stops, as travels from the assembled posture.
    UnknownFields unknown{};

    bool joins(LinkId link) const { return first == link || second == link; }
    LinkId other_than(LinkId link) const { return first == link ? second : first; }
    std::string_view letter() const { return joint_letters[static_cast<std::size_t>(type)]; }

    /// The link in which the point is certainly fixed: a slider's block, and the ground if it has a pin.
    LinkId holder() const {
        return (type == JointType::Prismatic) != (second == ground_link) ? second : first;
    }
    bool is_fixed_in(LinkId link) const {
        return type == JointType::Prismatic ? holder() == link : joins(link);
    }

    bool operator==(const Joint&) const = default;
};

/// A point whose path is drawn. In a sketch it also stands for a link's free end or an unused ground pivot.
struct Tracer {
    LinkId link = ground_link;
    Vec3 point{};
    std::optional<std::size_t> label{}; ///< As a joint's.
    UnknownFields unknown{};

    bool operator==(const Tracer&) const = default;
};

} // namespace lw
