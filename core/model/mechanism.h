#pragma once

#include "core/math/geometry.h"

#include <string>

namespace lw {

using LinkIndex = std::size_t;

inline constexpr LinkIndex ground_link = 0;

enum class JointType { Revolute, Prismatic };

/// At a prismatic joint `first` carries the guide and `second` the block.
struct Joint {
    JointType type = JointType::Revolute;
    LinkIndex first = ground_link;
    LinkIndex second = ground_link;
    Vec2 point;
    Vec2 axis{1, 0};
    Interval stroke{0, 0}; ///< How far the block travels along the guide from `point`.

    bool joins(LinkIndex link) const { return first == link || second == link; }
};

struct Tracer {
    LinkIndex link = ground_link;
    Vec2 point;
};

enum class LinkRole { Ground, Input, Coupler, Output };

struct Link {
    std::string name;
    LinkRole role = LinkRole::Coupler;
};

/// "A", "B" … "O", then "A2" and so on: the same on every sheet and in every table.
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
    std::vector<Link> links;
    std::vector<Joint> joints;
    std::size_t driver = 0; ///< A joint's index.
    std::vector<Tracer> tracers;
};

} // namespace lw
