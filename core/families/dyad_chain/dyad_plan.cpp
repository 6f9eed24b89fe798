#include "core/families/dyad_chain/dyad_plan.h"

#include <utility>

namespace lw {
namespace {

/// The joint by which a link hangs on those that are placed, if there is just one.
std::optional<std::size_t> anchor_of(const Mechanism& mechanism, LinkId link,
                                     const std::vector<bool>& placed) {
    std::vector<std::size_t> joints = mechanism.joints_on(link);
    std::erase_if(joints,
                  [&](std::size_t joint) { return !placed[mechanism.joints[joint].other_than(link)]; });
    return !placed[link] && joints.size() == 1 ? std::optional(joints.front()) : std::nullopt;
}

std::optional<PlannedDyad> dyad_about(const Mechanism& mechanism, std::size_t middle,
                                      const std::vector<bool>& placed) {
    const auto slides = [&](std::size_t joint) {
        return mechanism.joints[joint].type == JointType::Prismatic;
    };
    const Joint& joint = mechanism.joints[middle];
    for (const LinkId near : {joint.first, joint.second}) {
        const LinkId far = joint.other_than(near);
        const std::optional<std::size_t> first = anchor_of(mechanism, near, placed);
        const std::optional<std::size_t> last = anchor_of(mechanism, far, placed);
        if (first && last && !slides(*first) && !(slides(middle) && slides(*last))) {
            return PlannedDyad{slides(middle)  ? DyadKind::RPR
                               : slides(*last) ? DyadKind::RRP
                                               : DyadKind::RRR,
                               {mechanism.joints[*first].other_than(near), near, far,
                                mechanism.joints[*last].other_than(far)},
                               {*first, middle, *last}};
        }
    }
    return std::nullopt;
}

} // namespace

DyadPlan plan_dyads(const Mechanism& mechanism) {
    if (!mechanism.is_planar() || !mechanism.driver) {
        return {};
    }
    const Joint& driver = mechanism.joints[*mechanism.driver];
    if (driver.type != JointType::Revolute || !driver.joins(ground_link)) {
        return {};
    }
    DyadPlan plan{driver.other_than(ground_link)};
    std::vector<bool> placed(mechanism.link_slots());
    placed[ground_link] = placed[plan.crank] = true;
    for (bool grew = true; std::exchange(grew, false);) {
        for (std::size_t middle = 0; middle < mechanism.joints.size(); ++middle) {
            if (const std::optional<PlannedDyad> dyad = dyad_about(mechanism, middle, placed)) {
                plan.dyads.push_back(*dyad);
                placed[dyad->links[1]] = placed[dyad->links[2]] = grew = true;
            }
        }
    }
    plan.is_complete = !plan.dyads.empty() && mechanism.links.size() == 2 + 2 * plan.dyads.size() &&
                       mechanism.joints.size() == 1 + 3 * plan.dyads.size();
    return plan;
}

} // namespace lw
