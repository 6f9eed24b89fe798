#include "core/synthesis/mechanism/mechanism_solution.h"

#include "core/analysis/mechanism/describe_mechanism.h"
#include "core/analysis/mechanism/mechanism_motion.h"
#include "core/analysis/mechanism/mobility.h"
#include "core/math/line_search.h"
#include "core/math/tolerances.h"
#include "core/model/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

/// The first thing to mend, if the sketch cannot be driven.
std::optional<std::string> lack_of(const MechanismTask& task, const Chain& chain, const Mobility& mobility) {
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
    for (LinkIndex link = ground_link + 1; link < names.size(); ++link) {
        if (chain.root_of(link) != ground_link) {
            return tr("“{}” is loose: nothing joins it to the ground.", names[link]);
        }
        if (joints_on(names[link]) == 1 && !(task.driver && task.joints[*task.driver].joins(names[link]))) {
            return tr("“{}” is loose: it has only one joint.", names[link]);
        }
    }
    if (task.driver && !has_travel(task.joints[*task.driver].type)) {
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

void measure(const MechanismTask& task, const Motion& motion, Solution& solution, MechanismDetails& details) {
    const Branch& branch = motion.shown_branch();
    details.time_ratio = time_ratio(motion);
    if (motion.has_transmission) {
        details.min_transmission = least_transmission(motion);
    }
    std::vector<std::string> missed;
    for (const double input : task.inputs) {
        if (branch.closed() ||
            branch.inputs.widened(tolerance::same * branch.inputs.length()).contains(input)) {
            details.postures.push_back(motion.at(input));
        } else {
            missed.push_back(motion.input_travel == Travel::Turn ? format_angle(input)
                                                                 : format_number(input));
        }
    }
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

} // namespace

Solution solve_task(const MechanismTask& task, const SolveOptions& /*options*/) {
    Chain chain(task);
    MechanismDetails details{mobility_of(chain, task.driver)};
    Solution solution{.notes = mobility_notes(details.mobility), .size = chain.size()};
    details.lack = lack_of(task, chain, details.mobility);
    std::optional<ChainPath> path;
    if (!details.lack) {
        Interval wanted;
        for (const double input : task.inputs) {
            wanted.include(input / (task.input_travel() == Travel::Slide ? chain.size() : 1));
        }
        wanted.include(0);
        path = follow(chain, *task.driver, details.mobility.idle, wanted);
        if (!path) {
            details.lack =
                tr("It can move, but not at joint {}, which lies in a rigid part. Choose another driver.",
                   joint_label(*task.driver));
        }
    }
    if (!task.joints.empty() || !task.tracers.empty()) {
        details.motion = motion_of(task, std::move(chain), std::move(path));
    }
    if (details.lack) {
        solution.notes.push_back(*details.lack);
    } else {
        measure(task, *details.motion, solution, details);
    }
    solution.details = std::move(details);
    return solution;
}

} // namespace lw
