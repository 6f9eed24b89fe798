#include "core/format/numbers.h"
#include "core/math/geometry/space.h"
#include "core/math/optimise/line_search.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "core/mechanism/chain/mobility.h"
#include "core/mechanism/chain/special_geometry.h"
#include "core/report/describe.h"
#include "core/report/describe_mechanism.h"
#include "core/tasks/sketch/solve_sketch.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

/// The first thing to mend, if the sketch cannot be driven.
std::optional<std::string> lack_of(const SketchTask& task, const Chain& chain, const Mobility& mobility) {
    const std::vector<std::string> names = task.link_names();
    const auto joints_on = [&](const std::string& link) {
        return std::count_if(task.joints.begin(), task.joints.end(),
                             [&](const SketchJoint& joint) { return joint.joins(link); });
    };
    if (names.size() == 1) {
        return tr("There are no links yet.");
    }
    if (joints_on(names[ground_link]) == 0) {
        return tr("Nothing is fixed to the ground yet.");
    }
    for (LinkId link = ground_link + 1; link < names.size(); ++link) {
        if (chain.root_of(link) != ground_link) {
            return tr("“{}” is loose: nothing joins it to the ground.", names[link]);
        }
        if (joints_on(names[link]) == 1 && !(task.driver && task.joints[*task.driver].joins(names[link]))) {
            return tr("“{}” is loose: it has only one joint.", names[link]);
        }
    }
    const bool can_be_driven = std::any_of(task.joints.begin(), task.joints.end(),
                                           [](const SketchJoint& joint) { return has_travel(joint.type); });
    if (!can_be_driven && mobility.dof == 1) {
        return tr("It has one freedom, but only universal and spherical joints, and none of those can drive. "
                  "Make one of them a revolute joint.");
    }
    if (can_be_driven && task.driver && !has_travel(task.joints[*task.driver].type)) {
        return tr("A universal or spherical joint cannot be the driver. Choose another joint.");
    }
    if (mobility.dof > 1) {
        return tr(
            "It has {} freedoms, and one driver controls only one. Add a link, or fix a point to the ground.",
            mobility.dof);
    }
    if (mobility.dof == 0) {
        return tr("It is a structure, with no freedom to move. Remove a link or a joint.");
    }
    if (!task.driver) {
        return tr("It has one freedom, but no driver. Choose the joint that drives it.");
    }
    return std::nullopt;
}

double least_transmission(const Motion& motion) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const auto worst =
        std::min_element(samples.begin(), samples.end(), [](const Posture& a, const Posture& b) {
            return a.transmission.value < b.transmission.value;
        });
    const double step = 2 * motion.shown_branch().inputs.length() / static_cast<double>(samples.size());
    return minimise_within([&](double input) { return motion.at(input).transmission.value; },
                           Interval{worst->input, worst->input}.widened(step), worst->input)
        .value;
}

void measure(const SketchTask& task, const Motion& motion, const SolveOptions& options, Solution& solution,
             SketchDetails& details) {
    const Branch& branch = motion.shown_branch();
    details.time_ratio = time_ratio(motion);
    if (motion.has_transmission) {
        details.min_transmission = least_transmission(motion);
    }
    std::vector<double> reached;
    std::vector<std::string> missed;
    for (const double input : task.inputs) {
        if (branch.closed() ||
            branch.inputs.widened(tolerance::same * branch.inputs.length()).contains(input)) {
            reached.push_back(input);
        } else {
            missed.push_back(motion.input_travel == Travel::Turn ? format_angle(input)
                                                                 : format_number(input));
        }
    }
    details.postures.resize(reached.size());
    for_each_index(
        reached.size(), [&](std::size_t i) { details.postures[i] = motion.at(reached[i]); }, options.stop,
        reached.size() > 50 ? options.threads : 1);
    if (!missed.empty()) {
        constexpr std::size_t most = 5;
        const std::string some =
            fmt::format("{}", fmt::join(std::span(missed).first(std::min(missed.size(), most)), ", "));
        const std::string all = missed.size() > most ? tr("{} and more", some) : some;
        solution.notes.push_back(
            branch.dead_points().empty()
                ? tr("The driver cannot reach {}: the mechanism runs out of the range that is traced first.",
                     all)
                : tr("The driver cannot reach {}: the mechanism locks first.", all));
    }
    if (!task.loads.empty() && 3 * (details.mobility.links - 1) < 2 * details.mobility.joints + 1) {
        solution.notes.push_back(tr("With redundant constraints the pin forces depend on stiffness and fit. "
                                    "Those shown are the least that hold the loads."));
    }
}

/// A sketch with its freedom, and its motion if it can be driven.
struct Traced {
    Chain chain;
    SketchDetails details{};
    std::optional<ChainPath> path{};
    std::vector<NearChangePoint> near{};
};

Traced traced(const SketchTask& task, const std::stop_token& stop) {
    Traced result{Chain(task)};
    SketchDetails& details = result.details;
    details.mobility = mobility_of(result.chain, task.driver, stop);
    if (details.lack = lack_of(task, result.chain, details.mobility); details.lack) {
        return result;
    }
    Interval wanted{0, 0};
    const double unit = task.input_travel() == Travel::Slide ? result.chain.size() : 1;
    for (const double input : task.inputs) {
        wanted.include(input / unit);
    }
    if (result.path = follow(result.chain, *task.driver, details.mobility.idle, wanted, stop); result.path) {
        result.near = near_change_points(result.chain, *result.path);
    } else {
        details.lack =
            tr("It can move, but not at joint {}, which lies in a rigid part. Choose another driver.",
               task.joint_name(*task.driver));
    }
    return result;
}

/// A change point that is made exact lets the motion go on, perhaps to another.
Traced traced_exactly(const SketchTask& task, const std::stop_token& stop) {
    constexpr int most_rounds = 3;
    std::optional<SketchTask> exact = with_exact_redundancy(task, stop);
    Traced result = traced(exact.value_or(task), stop);
    std::vector<NearChangePoint> near;
    const bool is_as_typed = !exact;
    for (int round = 0; round < most_rounds && is_as_typed && !result.near.empty(); ++round) {
        near.insert(near.end(), result.near.begin(), result.near.end());
        const std::optional<SketchTask> folding = with_exact_change_points(task, near);
        if (!folding || folding == exact) {
            break;
        }
        exact = folding;
        result = traced(*exact, stop);
    }
    result.details.exact = std::move(exact);
    return result;
}

void note_shifts(const SketchTask& typed, const SketchTask& exact, double size,
                 std::vector<std::string>& notes) {
    double shift = 0;
    double turn = 0;
    for (std::size_t i = 0; i < typed.joints.size(); ++i) {
        const SketchJoint& from = typed.joints[i];
        const SketchJoint& to = exact.joints[i];
        shift = std::max(shift, distance(from.point, to.point));
        turn = std::max({turn, angle_between(from.axis, to.axis), angle_between(from.axis2, to.axis2)});
    }
    if (std::max(shift / size, turn) > tolerance::same) {
        const std::string by = turn > tolerance::same
                                   ? tr("{}, and axes were turned by up to {}°", format_number(shift, 2),
                                        format_number(degrees(turn), 2))
                                   : format_number(shift, 2);
        notes.push_back(tr("The geometry is special to within the rounding of its numbers, and is taken as "
                           "exactly so. For that, joints were moved by up to {}.",
                           by));
    }
}

void note_near_change_point(const Traced& traced, Travel travel, std::vector<std::string>& notes) {
    const auto nearest =
        std::min_element(traced.near.begin(), traced.near.end(),
                         [](const NearChangePoint& a, const NearChangePoint& b) { return a.miss < b.miss; });
    if (nearest != traced.near.end() && nearest->miss > tolerance::singular / 10) {
        const double size = traced.chain.size();
        notes.push_back(near_change_point_note(nearest->miss * size) + " " +
                        tr("That is at an input of {}.", travel == Travel::Turn
                                                             ? format_angle(nearest->input)
                                                             : format_number(nearest->input * size, 4)));
    }
}

} // namespace

Solution solve_task(const SketchTask& typed, const SolveOptions& options) {
    Traced result = traced_exactly(typed, options.stop);
    SketchDetails& details = result.details;
    const SketchTask task = details.exact.value_or(typed);
    Solution solution{.notes = mobility_notes(details.mobility), .size = result.chain.size()};
    note_shifts(typed, task, solution.size, solution.notes);
    note_near_change_point(result, task.input_travel(), solution.notes);
    if (!task.joints.empty() || !task.tracers.empty()) {
        details.motion =
            motion_of(task, std::move(result.chain), std::move(result.path), fine_trace, options.stop);
    }
    if (details.lack) {
        solution.notes.push_back(*details.lack);
    } else if (!options.stop.stop_requested()) {
        measure(task, *details.motion, options, solution, details);
    }
    solution.details = std::move(details);
    return solution;
}

} // namespace lw
