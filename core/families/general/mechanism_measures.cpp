#include "core/families/general/mechanism_measures.h"

#include "core/families/linkage.h"
#include "core/math/geometry/polygons.h"
#include "core/text/tr.h"

namespace lw {

Interval link_lengths(const Mechanism& mechanism) {
    Interval lengths;
    for (const Link& link : mechanism.links) {
        const std::vector<std::size_t> joints = mechanism.joints_on(link.id);
        double length = 0;
        for (const std::size_t from : joints) {
            for (const std::size_t to : joints) {
                length = std::max(length, distance(mechanism.joints[from].point, mechanism.joints[to].point));
            }
        }
        if (length > 0) {
            lengths.include(length);
        }
    }
    return lengths.empty() ? Interval{0, 0} : lengths;
}

Misses mechanism_misses(const Motion& motion, const Requirements& require, const Linkage* linkage) {
    const Mechanism& mechanism = motion.mechanism;
    // From where the traced link is assembled to where its region is drawn.
    const Pose3 to_region = region_frame(linkage) * motion.body.frame.inverse();
    const bool on_sphere = linkage != nullptr && is_angular(linkage->target);
    double longest_arm = 0;
    Misses misses;
    for (const Joint& joint : mechanism.joints) {
        longest_arm = std::max(
            longest_arm, joint.joins(motion.traced.link) ? distance(joint.point, motion.traced.point) : 0);
        misses.add(Requirement::FixedRegion,
                   joint.joins(ground_link) && !region_holds(require.fixed_region, joint.point, on_sphere));
        misses.add(Requirement::MovingRegion,
                   joint.joins(motion.body.link) &&
                       !region_holds(require.moving_region, to_region.to_world(joint.point), on_sphere));
        misses.add(Requirement::Pins, require.pins_only && (joint.type == JointType::Prismatic ||
                                                            joint.type == JointType::Cylindrical));
    }
    // On a sphere the links are arcs, which the chords between the joints do not measure.
    const Interval lengths = link_lengths(mechanism);
    misses |= on_sphere
                  ? Misses{}
                  : length_misses(std::max(lengths.high, longest_arm), lengths.high / lengths.low, require);
    return misses;
}

double arm_angle(const Mechanism& mechanism, std::size_t joint) {
    const Joint& pin = mechanism.joints[joint];
    for (const std::size_t other : mechanism.joints_on(pin.first == ground_link ? pin.second : pin.first)) {
        if (const Vec2 arm = flat(mechanism.joints[other].point - pin.point);
            arm != Vec2{} && pin.type == JointType::Revolute) {
            return wrap_from(angle_of(arm), 0);
        }
    }
    return 0;
}

std::optional<SixBar> six_bar_of(const Mechanism& mechanism) {
    std::vector<LinkId> ternary;
    for (const Link& link : mechanism.links) {
        const std::size_t joints = mechanism.joints_on(link.id).size();
        if (joints == 3) {
            ternary.push_back(link.id);
        } else if (joints != 2) {
            return std::nullopt;
        }
    }
    if (!mechanism.is_planar() || mechanism.links.size() != 6 || ternary.size() != 2) {
        return std::nullopt;
    }
    const auto joined = [&](LinkId a, LinkId b) {
        return std::ranges::any_of(mechanism.joints,
                                   [&](const Joint& joint) { return joint.joins(a) && joint.joins(b); });
    };
    const bool ground_is_ternary = ternary[0] == ground_link;
    if (joined(ternary[0], ternary[1])) {
        return ground_is_ternary ? SixBar::WattII : SixBar::WattI;
    }
    if (ground_is_ternary) {
        return SixBar::StephensonIII;
    }
    return joined(ground_link, ternary[0]) && joined(ground_link, ternary[1]) ? SixBar::StephensonI
                                                                              : SixBar::StephensonII;
}

std::string topology_title(const Mechanism& mechanism) {
    const std::optional<SixBar> six_bar = six_bar_of(mechanism);
    const std::array titles{tr("Watt I six-bar"), tr("Watt II six-bar"), tr("Stephenson I six-bar"),
                            tr("Stephenson II six-bar"), tr("Stephenson III six-bar")};
    return six_bar ? titles[static_cast<std::size_t>(*six_bar)]
                   : tr("Linkage of {} links", mechanism.links.size());
}

} // namespace lw
