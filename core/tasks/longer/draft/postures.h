#pragma once

#include "core/system/lanes.h"
#include "core/tasks/longer/draft/draft.h"

#include <utility>

namespace lw {

using LanePoints = Point2<Lanes>;
using LaneScrews = Screw2<Lanes>;

inline Vec2 lane_of(const LanePoints& points, std::size_t lane) {
    return {points.x[lane], points.y[lane]};
}

/// (cos, sin), by a series for an eighth of the angle.
inline LanePoints rotors_of(const Lanes& angles) {
    constexpr double rounding = 0x1.8p52; // adding it drops the fraction
    const Lanes turns = (angles * (1 / full_turn) + rounding) - rounding;
    const Lanes x = 0.125 * (angles - full_turn * turns);
    const Lanes square = x * x;
    LanePoints rotor{1, 1};
    LINKWRIGHT_UNROLLED
    for (int power = 12; power > 0; power -= 2) {
        rotor = {1 - square * rotor.x * (1.0 / (power * (power - 1))),
                 1 - square * rotor.y * (1.0 / (power * (power + 1)))};
    }
    rotor.y = x * rotor.y;
    for (int doubling = 0; doubling < 3; ++doubling) {
        rotor = turned(rotor, rotor);
    }
    return rotor;
}

/// A draft at several inputs at once.
struct Postures {
    Lanes inputs; ///< Travels of the driver.
    std::vector<LinkState<Lanes>> links;
    std::vector<DyadScrews<Lanes>> dyads;
    std::vector<Lanes> factor; ///< Instead of the dyads, for a mechanism that is not made of them.
};

/// Moves a draft, and finds how a result depends on its sites.
///
/// A result's slopes are given as loads: the wrenches on the links whose work is the change in the result.
/// Moving a site opens its joint a little, and by virtual work the result then changes by the joint's force
/// times that opening. So one pass of statics gives the slopes by all sites.
class Mover {
public:
    void use(const Draft& draft) {
        draft_ = &draft;
        closures_.clear();
        for (const PlannedDyad& dyad : draft.topology->plan.dyads) {
            closures_.push_back(draft.closure_of(dyad));
        }
    }

    /// False if it cannot be assembled at one of the inputs. `near` are postures from which it can be driven
    /// there, or null for the assembled one.
    bool place(const Lanes& inputs, const Postures* near, Postures& postures) const {
        const Topology& topology = *draft_->topology;
        if (!topology.plan.is_complete) {
            return place_by_newton(inputs, near, postures);
        }
        postures.inputs = inputs;
        postures.links.resize(topology.link_slots);
        postures.dyads.resize(closures_.size());
        LinkState<Lanes>* const links = postures.links.data();
        links[ground_link] = {};
        links[topology.plan.crank] =
            crank_state(draft_->sites[topology.joints[topology.driver].site], rotors_of(inputs));
        Lanes open = 0;
        for (std::size_t i = 0; i < closures_.size(); ++i) {
            open += positive_part(1e-4 - closures_[i].place(links));
            postures.dyads[i] = closures_[i].move(links);
        }
        return total(open) == 0;
    }

    /// Adds to the slopes by each site, and clears the loads, of which there is one for each link.
    void pass_back(const Postures& postures, LaneScrews* loads, LanePoints* slopes) const {
        const Topology& topology = *draft_->topology;
        if (!topology.plan.is_complete) {
            pass_back_by_newton(postures, loads, slopes);
            return;
        }
        for (std::size_t i = closures_.size(); i-- > 0;) {
            const auto& [kind, links, joints] = closures_[i].dyad();
            const DyadScrews<Lanes>& screws = postures.dyads[i];
            const LaneScrews far = std::exchange(loads[links[2]], {});
            const LaneScrews both = std::exchange(loads[links[1]], {}) + far;
            const LaneScrews last = power(both, screws.first) * screws.first_gauge +
                                    power(far, screws.middle) * screws.middle_gauge;
            loads[links[0]] = loads[links[0]] + both - last;
            loads[links[3]] = loads[links[3]] + last;
            add_joint(postures, joints[0], links[0], links[1], both.linear - last.linear, slopes);
            add_joint(postures, joints[1], links[1], links[2], far.linear - last.linear, slopes);
            add_joint(postures, joints[2], links[3], links[2], last.linear, slopes);
        }
        add_joint(postures, topology.driver, ground_link, topology.plan.crank,
                  loads[topology.plan.crank].linear, slopes);
        loads[ground_link] = loads[topology.plan.crank] = {};
    }

private:
    /// `force` is what the link `to` passes to the link `from`.
    void add_joint(const Postures& postures, std::size_t index, LinkId from, LinkId to,
                   const LanePoints& force, LanePoints* slopes) const {
        const Topology::Pair& joint = draft_->topology->joints[index];
        const Displacement2<Lanes>& a = postures.links[from].place;
        const Displacement2<Lanes>& b = postures.links[to].place;
        if (joint.axis) {
            slopes[*joint.axis].x += cross(b.shift - a.shift, force);
        } else {
            slopes[joint.site] = slopes[joint.site] + turned_back(force, a.turn - b.turn);
        }
    }

    bool place_by_newton(const Lanes& inputs, const Postures* near, Postures& postures) const;
    void pass_back_by_newton(const Postures& postures, LaneScrews* loads, LanePoints* slopes) const;

    const Draft* draft_ = nullptr;
    std::vector<DyadClosure> closures_;
};

} // namespace lw
