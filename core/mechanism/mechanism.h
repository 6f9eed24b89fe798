#pragma once

#include "core/mechanism/elements/elements.h"

namespace lw {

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
    std::vector<Gear> gears{};
    std::vector<Driver> drivers{}; ///< In place of `driver`. The input of its motion is then the time.
    std::optional<GuidedBody> body{};
    std::optional<Dials> dials{};

    // Only a planar mechanism has these.
    std::vector<Load> loads{};
    std::vector<Spring> springs{};
    std::vector<TypedMass> masses{};
    std::optional<double> density{}; ///< In kg/m³. Without one, only typed masses count.
    Vec2 gravity{};                  ///< In m/s².
    double speed = 0;                ///< Of the driver, at every input.
    double acceleration = 0;
    std::optional<double> fluctuation{}; ///< Of the speed, as a share of it, for which a flywheel is sized.
    std::optional<Contact> hand{};       ///< It moves the mechanism in the driver's place.
    std::optional<Contact> pad{};        ///< Where the mechanism presses on its work.
    std::vector<Lock> locks{};
    std::vector<LinkOutline> outlines{}; ///< At most one for each link.

    bool is_planar() const { return space == Space::Planar; }
    bool has_mass() const { return density || !masses.empty(); }
    bool has_forces() const { return has_mass() || !loads.empty() || !springs.empty(); }
    bool has_stops() const;

    /// The one driver, or the joints of the `drivers`.
    std::vector<std::size_t> driven_joints() const;
    bool is_driven(std::size_t joint) const;
    bool is_geared(std::size_t joint) const;

    /// What the input of its motion is.
    Travel input_travel() const { return drivers.empty() ? travel_at(driver) : Travel::Time; }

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

    /// Deletes the links that have neither a joint nor a tracer, with all that they carry; and the locks,
    /// gears
    /// and drivers that have lost their meaning.
    void drop_unused_links();

    /// The same on every sheet and in every table.
    std::string joint_name(std::size_t joint) const;
    std::string tracer_name(std::size_t tracer) const;

    std::vector<std::size_t> joints_on(LinkId link) const;

    /// Every joint and tracer that is fixed in a link of a planar mechanism.
    Polyline points_of(LinkId link) const;

    /// The direction from a planar pin to the farthest point of its second link.
    Vec2 arm_at(std::size_t joint) const;

    /// Null for a link of the usual shape.
    const LinkOutline* outline_of(LinkId link) const;

    /// Where springs are pinned to a link.
    Polyline mounts_of(LinkId link) const;

    /// The ball joints that end a strut, if this is its cylindrical joint: each on the axis, and on a link
    /// that has no third joint.
    std::vector<std::size_t> strut_balls(std::size_t joint) const;

    /// A prismatic joint slides, and so does a strut, whose turn would only spin its rod.
    Travel travel_at(std::optional<std::size_t> joint) const;

    /// The chosen output, or else the last joint on the ground that is not the driver.
    std::optional<std::size_t> output_joint() const;

    bool operator==(const Mechanism&) const = default;
};

/// Calls `visit(link, point)` for every place on a link that is no joint, tracer or corner of a region.
void for_each_attachment(auto& mechanism, const auto& visit) {
    for (auto& load : mechanism.loads) {
        visit(load.link, load.point);
    }
    for (auto& spring : mechanism.springs) {
        for (auto& end : spring.ends) {
            visit(end.link, end.point);
        }
    }
    for (auto& mass : mechanism.masses) {
        if (mass.centre) {
            visit(mass.link, *mass.centre);
        }
    }
    for (auto* contact : {&mechanism.hand, &mechanism.pad}) {
        if (*contact) {
            visit((*contact)->link, (*contact)->point);
        }
    }
    for (auto& lock : mechanism.locks) {
        for (auto& point : lock.points) {
            visit(lock.link, point);
        }
    }
}

/// The same for the corners of the springs' regions and of the links' outlines.
void for_each_corner(auto& mechanism, const auto& visit) {
    for (auto& outline : mechanism.outlines) {
        for (auto& corner : outline.points) {
            visit(outline.link, corner);
        }
    }
    for (auto& spring : mechanism.springs) {
        for (auto& end : spring.ends) {
            for (auto& corner : end.region) {
                visit(end.link, corner);
            }
        }
    }
}

/// "A", "B" … "O", then "A2" and so on.
std::string joint_label(std::size_t number);
std::string tracer_label(std::size_t number);
inline std::string spring_name(std::size_t spring) {
    return "S" + std::to_string(spring + 1);
}

/// Of joints or of tracers: the number of each one's label.
template <class Item>
std::vector<std::size_t> labels_of(const std::vector<Item>& items);

/// With unit axes, and the ground as the first link of its joints, so that travel counts from the ground.
Mechanism standardised(Mechanism mechanism);

/// The same mechanism with each link displaced, by its id. What only served to draw it is left behind.
Mechanism displaced(Mechanism mechanism, std::span<const Pose3> links);

/// The same machine in a unit of length that is `factor` times smaller.
Mechanism scaled(Mechanism mechanism, double factor);

/// Changes what counts in a joint's travel, its stops, keys and gears, to `factor` times as much.
void scale_travel(Mechanism& mechanism, std::size_t joint, double factor);

/// The pins of a plain two-pin link that pushes a planar mechanism's output, which so has a transmission
/// angle.
struct PushRod {
    std::size_t near = 0; ///< On the output link.
    std::size_t far = 0;
};
std::optional<PushRod> push_rod(const Mechanism& mechanism);

} // namespace lw
