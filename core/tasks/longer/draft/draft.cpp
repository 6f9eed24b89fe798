#include "core/tasks/longer/draft/draft.h"

namespace lw {
namespace {

/// Gives every site that is a point its new place, and every axis its new angle.
void move_sites(Draft& draft, const auto& point, const auto& angle) {
    const Polyline old = draft.sites;
    const Topology& topology = *draft.topology;
    draft.sites[draft.traced] = point(topology.last_link, old[draft.traced]);
    draft.sites[angles_site].x = angle(topology.last_link, old[angles_site].x);
    for (const Topology::Pair& joint : topology.joints) {
        draft.sites[joint.site] = point(joint.second, old[joint.site]);
        if (joint.axis) {
            draft.sites[*joint.axis].x = angle(joint.second, old[*joint.axis].x);
        }
    }
}

} // namespace

void Topology::finish() {
    sites_on.assign(link_slots, {});
    sliders = 0;
    for (const Pair& joint : joints) {
        sliders += joint.axis ? 1 : 0;
        for (std::vector<std::size_t>* sites : {&sites_on[joint.first], &sites_on[joint.second]}) {
            if (std::ranges::find(*sites, joint.site) == sites->end()) {
                sites->push_back(joint.site);
            }
        }
    }
}

DyadClosure Draft::closure_of(const PlannedDyad& dyad) const {
    const auto joint = [&](std::size_t i) -> const Topology::Pair& {
        return topology->joints[dyad.joints[i]];
    };
    return {dyad,
            {sites[joint(0).site], sites[joint(1).site], sites[joint(2).site]},
            axis_of(joint(dyad.kind == DyadKind::RPR ? 1 : 2))};
}

std::optional<std::size_t> Draft::site_for_pivot(std::size_t index, Vec2 pivot) const {
    const std::size_t driver = topology->joints[topology->driver].site;
    std::optional<std::size_t> nearest;
    for (const Topology::Pair& joint : topology->joints) {
        if ((joint.first == ground_link || joint.second == ground_link) && !joint.axis &&
            (joint.site == driver) == (index == 0) &&
            (!nearest || distance(sites[joint.site], pivot) < distance(sites[*nearest], pivot))) {
            nearest = joint.site;
        }
    }
    return nearest;
}

std::vector<LinkState<double>> Draft::links_at(double input) const {
    std::vector<LinkState<double>> links(topology->link_slots);
    links[topology->plan.crank] =
        crank_state<double>(sites[topology->joints[topology->driver].site], direction(sense * input));
    for (const PlannedDyad& dyad : topology->plan.dyads) {
        if (!(closure_of(dyad).place(links.data()) > 0)) {
            return {};
        }
    }
    return links;
}

void Draft::reassemble() {
    const double start = inputs.front();
    const std::vector<LinkState<double>> links =
        topology->is_sketch ? std::vector<LinkState<double>>{} : links_at(start);
    if (links.empty()) {
        return;
    }
    move_sites(
        *this,
        [&](LinkId link, Vec2 point) {
            const Point2<double> moved = links[link].place(point);
            return Vec2{moved.x, moved.y};
        },
        [&](LinkId link, double angle) {
            return angle + std::atan2(links[link].place.turn.y, links[link].place.turn.x);
        });
    sites[angles_site].y -= start;
    for (double& input : inputs) {
        input -= start;
    }
}

void Draft::resample(const FitGoals& from, const FitGoals& to) {
    std::vector<double> resampled;
    std::size_t known = 0;
    for (const LinkGoal& goal : to.goals) {
        while (known + 1 < from.goals.size() && from.goals[known + 1].along <= goal.along) {
            ++known;
        }
        const bool is_last = known + 1 == from.goals.size();
        const double next = !is_last    ? inputs[known + 1]
                            : to.closed ? inputs.front() + full_turn
                                        : inputs.back();
        const Interval between{from.goals[known].along, is_last ? 1 : from.goals[known + 1].along};
        resampled.push_back(to.timed ? sites[angles_site].y + goal.input
                                     : std::lerp(inputs[known], next, between.fraction_of(goal.along)));
    }
    inputs = std::move(resampled);
}

double Draft::ground_length() const {
    double longest = 0;
    for (const std::size_t from : topology->sites_on[ground_link]) {
        for (const std::size_t to : topology->sites_on[ground_link]) {
            longest = std::max(longest, distance(sites[from], sites[to]));
        }
    }
    return longest;
}

void Draft::transform(Vec2 factor, Vec2 shift) {
    move_sites(
        *this, [&](LinkId /*link*/, Vec2 point) { return turned(point, factor) + shift; },
        [&](LinkId /*link*/, double angle) { return angle + angle_of(factor); });
}

void Draft::mirror() {
    move_sites(
        *this,
        [](LinkId /*link*/, Vec2 point) {
            return Vec2{point.x, -point.y};
        },
        [](LinkId /*link*/, double angle) { return -angle; });
    sense = -sense;
}

} // namespace lw
