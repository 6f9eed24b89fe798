#pragma once

#include "core/math/geometry/geometry.h"
#include "core/math/geometry/vec3.h"

#include <string>

namespace lw {

/// Where something moves: in a plane, on a sphere or anywhere.
enum class Space { Planar, Spherical, Spatial };

using LinkId = std::size_t;

inline constexpr LinkId ground_link = 0;

enum class JointType { Revolute, Prismatic, Cylindrical, Helical, Universal, Spherical };

/// At a prismatic joint `first` carries the guide and `second` the block. In space `first` carries the
/// sleeve and `second` the rod.
struct Joint {
    JointType type = JointType::Revolute;
    LinkId first = ground_link;
    LinkId second = ground_link;
    Vec2 point{};
    Vec2 axis{1, 0};
    Interval stroke{
        0, 0}; ///< How far the block travels along the guide from `point`, or the sleeve along the rod.

    bool joins(LinkId link) const { return first == link || second == link; }
};

struct Tracer {
    LinkId link = ground_link;
    Vec2 point{};
};

enum class LinkRole { Ground, Input, Coupler, Output };

struct Link {
    std::string name;
    LinkRole role = LinkRole::Coupler;
    bool is_guideway = false; ///< On a sphere, a block in a fixed ring can stand for it.
};

/// "A", "B" … "O", then "A2" and so on.
inline std::string joint_label(std::size_t joint) {
    constexpr std::size_t letters = 15;
    return static_cast<char>('A' + joint % letters) +
           (joint < letters ? "" : std::to_string(joint / letters + 1));
}

inline std::string tracer_label(std::size_t tracer) {
    return tracer == 0 ? "P" : "P" + std::to_string(tracer + 1);
}

/// Links and joints, all in world coordinates at one posture. Drawings and exports are written against
/// this, whatever task it came from.
struct Mechanism {
    std::vector<Link> links{};
    std::vector<Joint> joints{};
    std::size_t driver = 0; ///< A joint's index; past the last if there is none.
    std::vector<Tracer> tracers{};
    /// Then the planar points and axes above are unused, and each Posture says where the joints are.
    bool in_space = false;
    std::optional<double> sphere_radius{}; ///< Set if all axes meet in `centre`.
    Vec3 centre{};
    /// Which label each has. Empty if they are lettered in order.
    std::vector<std::size_t> joint_labels{};
    std::vector<std::size_t> tracer_labels{};

    /// The same on every sheet and in every table.
    std::string joint_name(std::size_t joint) const {
        return joint_label(joint_labels.empty() ? joint : joint_labels[joint]);
    }
    std::string tracer_name(std::size_t tracer) const {
        return tracer_label(tracer_labels.empty() ? tracer : tracer_labels[tracer]);
    }
};

} // namespace lw
