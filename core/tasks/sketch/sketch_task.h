#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/format/unknown_fields.h"
#include "core/math/geometry/vec3.h"
#include "core/mechanism/mechanism.h"

#include <set>

namespace lw {

inline constexpr std::string_view ground_name = "ground";

/// In the order of JointType.
inline constexpr std::array<std::string_view, 6> joint_letters{"R", "P", "C", "H", "U", "S"};

constexpr std::size_t freedoms_of(JointType type) {
    constexpr std::array<std::size_t, 6> counts{1, 1, 2, 1, 2, 3};
    return counts[static_cast<std::size_t>(type)];
}

/// Whether one number tells its travel: a turn, or for a prismatic joint a slide.
constexpr bool has_travel(JointType type) {
    return type != JointType::Universal && type != JointType::Spherical;
}

struct SketchJoint {
    JointType type = JointType::Revolute;
    std::string first;
    std::string second;
    Vec3 point{};
    Vec3 axis{0, 0, 1};
    Vec3 axis2{1, 0, 0}; ///< Of a universal joint, on the second link.
    double pitch = 0;    ///< Of a helical joint: its advance in one turn.
    UnknownFields unknown{};
    std::optional<std::size_t>
        label{}; ///< Set once an earlier joint is deleted. Else it has the first that is free.

    bool joins(std::string_view link) const { return first == link || second == link; }
    const std::string& other_than(std::string_view link) const { return first == link ? second : first; }
    bool operator==(const SketchJoint&) const = default;
};

/// The link in which a joint's point is certainly fixed: a slider's block, and the ground if it has a pin.
inline const std::string& holder_of(const SketchJoint& joint) {
    if (joint.type == JointType::Prismatic) {
        return joint.second == ground_name ? joint.first : joint.second;
    }
    return joint.second == ground_name ? joint.second : joint.first;
}

inline bool is_fixed_in(const SketchJoint& joint, std::string_view link) {
    return joint.type == JointType::Prismatic ? holder_of(joint) == link : joint.joins(link);
}

/// While a sketch is drawn, this also stands for a link's free end and for an unused ground pivot.
struct SketchTracer {
    std::string link;
    Vec3 point{};
    UnknownFields unknown{};
    std::optional<std::size_t> label{}; ///< As a joint's.

    bool operator==(const SketchTracer&) const = default;
};

/// Of joints or of tracers: the number of each one's label.
template <class Item>
std::vector<std::size_t> labels_of(const std::vector<Item>& items) {
    std::set<std::optional<std::size_t>> taken;
    for (const Item& item : items) {
        taken.insert(item.label);
    }
    std::vector<std::size_t> labels;
    labels.reserve(items.size());
    std::size_t next = 0;
    for (const Item& item : items) {
        while (taken.contains(next)) {
            ++next;
        }
        labels.push_back(item.label ? *item.label : next++);
    }
    return labels;
}

/// The point moves with the link, while the force keeps its direction.
struct Load {
    std::string link;
    Vec2 point{};
    Vec2 force{};
    double torque = 0;
    UnknownFields unknown{};

    bool operator==(const Load&) const = default;
};

/// Analyse any chain of links, given as it is assembled at one posture.
struct SketchTask {
    static constexpr std::string_view kind = "mechanism";

    std::vector<SketchJoint> joints{};
    std::optional<std::size_t> driver{};
    std::optional<std::size_t> output{}; ///< The joint whose travel is charted, if the designer chose one.
    std::vector<SketchTracer> tracers{};
    std::vector<Load> loads{};
    std::vector<double> inputs{};
    bool in_space = false;
    UnknownFields unknown{};

    /// The ball joints that end a strut, if this is its cylindrical joint: each on the axis, and on a link
    /// that has no third joint.
    std::vector<std::size_t> strut_balls(std::size_t joint) const;

    /// A prismatic joint slides, and so does a strut, whose turn would only spin its rod.
    Travel travel_at(std::size_t joint) const;
    Travel input_travel() const { return driver ? travel_at(*driver) : Travel::Turn; }

    std::string joint_name(std::size_t joint) const { return joint_label(labels_of(joints)[joint]); }
    std::string tracer_name(std::size_t tracer) const { return tracer_label(labels_of(tracers)[tracer]); }

    /// The ground, and then the others as joints and tracers first name them.
    std::vector<std::string> link_names() const;

    /// The chosen output, or else the last joint on the ground that is not the driver.
    std::optional<std::size_t> output_joint() const;

    /// With the ground as the first link of its joints, so that travel counts from it.
    Mechanism mechanism() const;

    bool operator==(const SketchTask&) const = default;
};

LinkId index_of(const std::vector<std::string>& links, std::string_view name);

/// The pins of a plain two-pin link that pushes a planar mechanism's output, which so has a transmission
/// angle.
struct PushRod {
    std::size_t near = 0; ///< On the output link.
    std::size_t far = 0;
};

std::optional<PushRod> push_rod(const SketchTask& task);

void scale(SketchTask& task, double factor);

inline Vec2 flat(const Vec3& point) {
    return {point.x, point.y};
}
inline Vec3 in_plane(Vec2 point) {
    return {point.x, point.y, 0};
}

} // namespace lw
