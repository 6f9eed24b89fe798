#include "core/tasks/longer/draft/draft_mechanism.h"

#include "core/families/general/mechanism_measures.h"
#include "core/mechanism/mechanism_json.h"

#include <fmt/format.h>

namespace lw {
namespace {

Tracer last_point_of(const Mechanism& mechanism, Aim aim) {
    if (aim == Aim::Output) {
        const Joint& output = mechanism.joints[mechanism.output_joint().value_or(0)];
        return {output.other_than(ground_link), {infinity, 0, 0}};
    }
    return aim == Aim::Pose ? Tracer{mechanism.body->link, mechanism.body->frame.position}
                            : mechanism.tracers.front();
}

void hold(Topology& topology, const Mechanism& mechanism, const Draft& draft) {
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (const Topology::Pair& joint = topology.joints[i]; mechanism.joints[i].is_held) {
            topology.held_sites.insert(topology.held_sites.end(),
                                       {joint.site, joint.axis.value_or(joint.site)});
        }
    }
    const auto site_at = [&](Vec2 point) -> std::optional<std::size_t> {
        const auto joint = std::ranges::find(mechanism.joints, in_plane(point), &Joint::point);
        return joint != mechanism.joints.end()
                   ? std::optional(topology.joints[joint - mechanism.joints.begin()].site)
               : !mechanism.tracers.empty() && flat(mechanism.tracers.front().point) == point &&
                       draft.sites[traced_site] != Vec2{}
                   ? std::optional(traced_site)
                   : std::nullopt;
    };
    for (const Lock& lock : mechanism.locks) {
        if (const auto from = site_at(lock.points[0]), to = site_at(lock.points[1]);
            from && to && lock.keeps == Locked::Length) {
            topology.held_lengths.push_back({*from, *to, distance(draft.sites[*from], draft.sites[*to])});
        }
    }
    for (const Link& link : mechanism.links) {
        std::vector<std::size_t> sites =
            link.is_held ? topology.sites_on[link.id] : std::vector<std::size_t>{};
        if (link.is_held && link.id == topology.last_link && draft.traced == traced_site &&
            draft.sites[traced_site] != Vec2{}) {
            sites.push_back(traced_site);
        }
        for (std::size_t i = 0; i < sites.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                topology.held_lengths.push_back(
                    {sites[i], sites[j], distance(draft.sites[sites[i]], draft.sites[sites[j]])});
            }
        }
    }
}

/// So that a design opens with just the numbers that it was saved with.
Mechanism as_saved(const Mechanism& mechanism) {
    Json object;
    write(mechanism, object);
    return read_mechanism(Field(object, ""));
}

/// Puts a function generator's input pivot at the origin and its output pivot on +x.
void stand_on_ground(Draft& draft) {
    const Topology& topology = *draft.topology;
    const Vec2 input = draft.sites[topology.joints[topology.driver].site];
    const Vec2 along = unit(draft.sites[topology.sites_on[topology.last_link].front()] - input);
    const Vec2 factor = Vec2{along.x, -along.y} / draft.ground_length();
    const Vec2 angles = draft.sites[angles_site];
    draft.transform(factor, -turned(input, factor));
    draft.sites[angles_site] = angles;
}

} // namespace

Draft draft_of(const Mechanism& mechanism, const FitGoals& task, bool is_sketch) {
    const Tracer last = last_point_of(mechanism, task.aim);
    const auto topology = std::make_shared<Topology>(Topology{.link_slots = mechanism.link_slots(),
                                                              .driver = mechanism.driver.value(),
                                                              .plan = plan_dyads(mechanism),
                                                              .last_link = last.link,
                                                              .is_sketch = is_sketch});
    const double frame = task.aim == Aim::Pose ? flat(mechanism.body->frame).angle
                                               : Rotation(mechanism.dials.value_or(Dials{}).output);
    Draft draft{topology, {{frame, 0}, task.aim == Aim::Output ? Vec2{} : task.reduced(flat(last.point))}};
    for (const Joint& joint : standardised(mechanism).joints) {
        const std::span earlier(mechanism.joints.data(), topology->joints.size());
        const auto twin = std::ranges::find(earlier, joint.point, &Joint::point);
        Topology::Pair pair{joint.first, joint.second,
                            twin != earlier.end() ? topology->joints[twin - earlier.begin()].site
                                                  : draft.sites.size()};
        draft.sites.resize(std::max(draft.sites.size(), pair.site + 1), task.reduced(flat(joint.point)));
        if (joint.type == JointType::Prismatic) {
            pair.axis = draft.sites.size();
            draft.sites.push_back({angle_of(flat(joint.axis)), 0});
        }
        draft.traced = task.aim == Aim::Point && joint.point == last.point && joint.is_fixed_in(last.link)
                           ? pair.site
                           : draft.traced;
        topology->joints.push_back(pair);
    }
    topology->finish();
    if (const std::optional<PushRod> rod = topology->plan.is_complete ? std::nullopt : push_rod(mechanism)) {
        // It is not placed as a dyad, but its transmission angle is kept like one's.
        const Joint& output = mechanism.joints[*mechanism.output_joint()];
        const LinkId link = output.other_than(ground_link);
        const LinkId pusher = mechanism.joints[rod->near].other_than(link);
        topology->plan.dyads.push_back(
            {output.type == JointType::Prismatic ? DyadKind::RRP : DyadKind::RRR,
             {mechanism.joints[rod->far].other_than(pusher), pusher, link, ground_link},
             {rod->far, rod->near, *mechanism.output_joint()}});
    }
    hold(*topology, mechanism, draft);
    return draft;
}

void take_inputs(Draft& draft, const Linkage& measured, double assembled, const FitGoals& task) {
    draft.sense = task.aim == Aim::Output ? 1 : measured.verdict.sense;
    draft.inputs.clear();
    for (const LinkGoal& goal : task.goals) {
        const double travel = draft.sense * (measured.verdict.visits[goal.row].input - assembled);
        if (draft.topology->driver_slides() || !measured.task_branch().closed()) {
            draft.inputs.push_back(draft.topology->driver_slides() ? travel / task.unit : travel);
        } else {
            draft.inputs.push_back(draft.inputs.empty() ? wrap_near(travel)
                                                        : wrap_from(travel, draft.inputs.back() - 1e-6));
        }
    }
    draft.sites[angles_site].y = draft.inputs.front() - task.goals.front().input;
}

Mechanism with_dimensions(Mechanism mechanism, const Draft& draft, const FitGoals& task) {
    const auto in_world = [&](std::size_t site) {
        return in_plane(task.centre + task.unit * draft.sites[site]);
    };
    const Mechanism old = mechanism;
    for (std::size_t i = 0; i < old.joints.size(); ++i) {
        const Topology::Pair& pair = draft.topology->joints[i];
        Joint& joint = mechanism.joints[i];
        if (std::ranges::count(draft.topology->held_sites, pair.site) == 0) {
            joint.point = in_world(pair.site);
        }
        joint.axis = pair.axis && !joint.is_held ? in_plane(draft.axis_of(pair)) : joint.axis;
        for (std::size_t k = 0; k < old.tracers.size(); ++k) {
            mechanism.tracers[k].point =
                old.tracers[k].point == old.joints[i].point ? joint.point : mechanism.tracers[k].point;
        }
    }
    if (task.aim == Aim::Output) {
        mechanism.dials = {task.first_input - draft.sites[angles_site].y,
                           wrap_near(draft.sites[angles_site].x, task.first_output)};
    } else if (task.aim == Aim::Point) {
        mechanism.tracers.front().point =
            draft.traced == traced_site ? in_world(traced_site) : mechanism.tracers.front().point;
    } else {
        mechanism.body->frame =
            in_plane(Pose2{flat(in_world(traced_site)), wrap_near(draft.sites[angles_site].x)});
        for (Tracer& tracer : mechanism.tracers) {
            tracer.point =
                tracer.point == old.body->frame.position ? mechanism.body->frame.position : tracer.point;
        }
    }
    // What lies on a joint or a tracer stays on it.
    for_each_attachment(mechanism, [&](LinkId link, Vec2& point) {
        const Polyline before = old.points_of(link);
        if (const auto own = std::ranges::find(before, point); own != before.end()) {
            point = mechanism.points_of(link)[own - before.begin()];
        }
    });
    mechanism.drop_unused_links();
    return draft.topology->is_sketch ? mechanism : as_saved(mechanism);
}

Mechanism mechanism_of(Draft draft, const FitGoals& task) {
    if (task.aim == Aim::Output) {
        stand_on_ground(draft);
    }
    const auto topology = std::make_shared<Topology>(*draft.topology);
    Mechanism mechanism{.driver = 0};
    std::vector<LinkId> ids(topology->link_slots);
    std::vector<std::size_t> order{topology->driver};
    ids[topology->plan.crank] = mechanism.link_named("input");
    for (const PlannedDyad& dyad : topology->plan.dyads) {
        for (const LinkId link : {dyad.links[1], dyad.links[2]}) {
            const bool is_output = task.aim == Aim::Output && link == topology->last_link;
            ids[link] = mechanism.link_named(is_output ? "output"
                                                       : fmt::format("link {}", mechanism.links.size() + 1));
        }
        mechanism.output = task.aim == Aim::Output && dyad.links[1] == topology->last_link
                               ? std::optional(order.size())
                               : mechanism.output;
        order.insert(order.end(), dyad.joints.begin(), dyad.joints.end());
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
        const Topology::Pair& pair = topology->joints[i] = draft.topology->joints[order[i]];
        mechanism.joints.push_back({pair.axis ? JointType::Prismatic : JointType::Revolute,
                                    ids[pair.first],
                                    ids[pair.second],
                                    {infinity, 0, 0}});
    }
    if (task.aim != Aim::Output) {
        mechanism.tracers = {{ids[topology->last_link]}};
        mechanism.body =
            task.aim == Aim::Pose ? std::optional(GuidedBody{ids[topology->last_link]}) : std::nullopt;
    }
    draft.topology = topology;
    return with_dimensions(std::move(mechanism), draft, task);
}

Mechanism prepared_for(Mechanism sketch, const FitGoals& task) {
    // A link that is not on the ground can do the most.
    LinkId link = sketch.tracers.empty() ? sketch.links.back().id : sketch.tracers.front().link;
    for (const Link& other : sketch.tracers.empty() ? sketch.links : std::vector<Link>{}) {
        const auto on_ground = [&](std::size_t joint) { return sketch.joints[joint].joins(ground_link); };
        link = std::ranges::none_of(sketch.joints_on(other.id), on_ground) ? other.id : link;
    }
    const Vec2 first = task.centre + task.unit * task.goals.front().position;
    if (task.aim == Aim::Point && sketch.tracers.empty()) {
        sketch.tracers = {{link, in_plane(first)}};
    } else if (task.aim == Aim::Pose && !sketch.body) {
        sketch.body = {link, {{}, sketch.tracers.empty() ? in_plane(first) : sketch.tracers.front().point}};
        sketch.tracers.resize(std::max<std::size_t>(sketch.tracers.size(), 1),
                              {link, sketch.body->frame.position});
    } else if (task.aim == Aim::Output) {
        sketch.output = sketch.output_joint();
        sketch.dials = sketch.dials.value_or(Dials{task.first_input, task.first_output});
    }
    return sketch;
}

void allow_sketch(FitGoals& task, const Mechanism& sketch, const Requirements& require) {
    const Interval lengths = link_lengths(sketch);
    if (task.aim == Aim::Output) {
        task.centre = flat(sketch.joints[sketch.driver.value()].point);
        task.limits.longest *= require.max_length ? task.unit / lengths.high : 1;
        task.unit = lengths.high;
    }
    LinkLimits& limits = task.limits;
    double furthest = 0;
    for (const Joint& joint : sketch.joints) {
        furthest = std::max(furthest, norm(task.reduced(flat(joint.point))));
        for (const Joint& other : sketch.joints) {
            const double apart = distance(joint.point, other.point) / task.unit;
            limits.shortest = apart > 0 ? std::min(limits.shortest, 0.7 * apart) : limits.shortest;
        }
    }
    limits.reach = std::max(limits.reach, 1.5 * furthest);
    limits.longest = require.max_length
                         ? limits.longest
                         : std::max({limits.longest, 1.5 * lengths.high / task.unit, furthest});
    limits.ratio =
        require.max_ratio ? limits.ratio : std::max(limits.ratio, 1.5 * lengths.high / lengths.low);
}

} // namespace lw
