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

/// Whether a joint's coordinate is an angle or a length.
enum class Travel { Turn, Slide };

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

/// The point moves with the link, while the force keeps its direction.
struct Load {
    LinkId link = ground_link;
    Vec2 point{};
    Vec2 force{};
    double torque = 0;
    UnknownFields unknown{};

    bool operator==(const Load&) const = default;
};

/// The frame of a body that a link carries.
struct GuidedBody {
    LinkId link = ground_link;
    Pose3 frame{};

    bool operator==(const GuidedBody&) const = default;
};

/// What a function generator's dials read where the input and the output of its postures are zero.
struct Dials {
    double input = 0;
    double output = 0;

    bool operator==(const Dials&) const = default;
};

/// Links and joints as they are assembled at one posture, in world coordinates. Every synthesis returns one,
/// and it is what is edited, moved, drawn and made.
struct Mechanism {
    Space space = Space::Planar; ///< A planar one lies in z = 0.
    Sphere sphere{};             ///< Of a spherical one.
    std::vector<Link> links{{ground_link, std::string(ground_name)}};
    std::vector<Joint> joints{};
    std::optional<std::size_t> driver{};
    std::optional<std::size_t> output{}; ///< The joint whose travel is charted, if one was chosen.
    std::vector<Tracer> tracers{};
    std::vector<Load> loads{};
    std::optional<GuidedBody> body{};
    std::optional<Dials> dials{};

    bool is_planar() const { return space == Space::Planar; }

    /// Whether a joint's axis is one of its dimensions.
    bool has_axis(const Joint& joint) const {
        return is_planar() ? joint.type == JointType::Prismatic : joint.type != JointType::Spherical;
    }

    /// The size of an array that has a place for each link's id.
    std::size_t link_slots() const;
    const std::string& link_name(LinkId link) const; ///< Empty once it is deleted.
    std::optional<LinkId> find_link(std::string_view name) const;
    LinkRole role_of(LinkId link) const;

    /// The link of this name, which is added if there is none.
    LinkId link_named(std::string_view name);

    /// Adds a link with a name like "rod 2" that no other has.
    LinkId add_link(std::string_view stem);

    /// Deletes the links that have neither a joint nor a tracer, with all that they carry.
    void drop_unused_links();

    /// The same on every sheet and in every table.
    std::string joint_name(std::size_t joint) const;
    std::string tracer_name(std::size_t tracer) const;

    std::vector<std::size_t> joints_on(LinkId link) const;

    /// Every joint and tracer that is fixed in a link of a planar mechanism.
    Polyline points_of(LinkId link) const;

    /// The ball joints that end a strut, if this is its cylindrical joint: each on the axis, and on a link
    /// that has no third joint.
    std::vector<std::size_t> strut_balls(std::size_t joint) const;

    /// A prismatic joint slides, and so does a strut, whose turn would only spin its rod.
    Travel travel_at(std::optional<std::size_t> joint) const;

    /// The chosen output, or else the last joint on the ground that is not the driver.
    std::optional<std::size_t> output_joint() const;

    bool operator==(const Mechanism&) const = default;
};

/// "A", "B" … "O", then "A2" and so on.
std::string joint_label(std::size_t number);
std::string tracer_label(std::size_t number);

/// Of joints or of tracers: the number of each one's label.
template <class Item>
std::vector<std::size_t> labels_of(const std::vector<Item>& items);

/// With unit axes, and the ground as the first link of its joints, so that travel counts from the ground.
Mechanism standardised(Mechanism mechanism);

/// The same mechanism with each link displaced, by its id. What only served to draw it is left behind.
Mechanism displaced(Mechanism mechanism, std::span<const Pose3> links);

Mechanism scaled(Mechanism mechanism, double factor);

/// The pins of a plain two-pin link that pushes a planar mechanism's output, which so has a transmission
/// angle.
struct PushRod {
    std::size_t near = 0; ///< On the output link.
    std::size_t far = 0;
};
std::optional<PushRod> push_rod(const Mechanism& mechanism);

} // namespace lw
