#include "core/families/trace.h"

#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/generator/trace_generator.h"
#include "core/families/skew/trace_space.h"
#include "core/math/geometry/angles.h"
#include "core/math/tolerances.h"
#include "core/mechanism/runs.h"

namespace lw {
namespace {

Motion trace_shape(const FourBar& four_bar, const Linkage& linkage, const TraceOptions& options) {
    const FourBarKinematics kinematics(four_bar);
    Motion motion;
    motion.input_travel = ground_travel(four_bar.driver);
    motion.output_travel = ground_travel(four_bar.follower);
    for (const Branch& branch : kinematics.branches()) {
        motion.runs.push_back({kinematics.bounded(branch, linkage.verdict.working_range), {}});
    }
    motion.shown = (linkage.verdict.branch + options.assembly) % motion.runs.size();

    const PlanarAssembly assembly(
        four_bar, kinematics.body_at(kinematics.branches()[motion.shown], resting_input(linkage, motion)));
    motion.mechanism = assembly.mechanism();
    motion.posture_on = [kinematics, assembly](std::size_t run, double input) {
        const Branch& branch = kinematics.branches()[run];
        Posture posture = assembly.posture(input, kinematics.body_at(branch, input));
        posture.rates = kinematics.rates_at(branch, input);
        return posture;
    };
    return motion;
}

Motion trace_shape(const PlacedFourBar& placed, const Linkage& linkage, const TraceOptions& options) {
    return placed_in_space(trace_shape(placed.linkage, linkage, options), placed.placement);
}

} // namespace

Motion trace(const Linkage& linkage, const TraceOptions& options) {
    Motion motion =
        std::visit([&](const auto& shape) { return trace_shape(shape, linkage, options); }, linkage.shape);
    motion.resting = resting_input(linkage, motion);
    motion.sense = linkage.verdict.sense;
    sample_runs(motion, linkage, options.steps);
    return motion;
}

double resting_input(const Linkage& linkage, const Motion& motion) {
    const Branch& branch = motion.shown_branch();
    for (const Visit& visit : linkage.verdict.visits) {
        if (visit.branches[motion.shown] && branch.inputs.contains(visit.input)) {
            return visit.input;
        }
    }
    if (linkage.fit) {
        return branch.inputs.clamp(linkage.fit->inputs.low);
    }
    // Off the ground line, where the links of many a four-bar lie on top of each other.
    return branch.closed() ? radians(60) : branch.inputs.at(0.7);
}

std::vector<Posture> postures_at_poses(const Linkage& linkage, const Motion& motion) {
    constexpr std::size_t most = 12;
    const std::vector<Visit>& visits = linkage.verdict.visits;
    std::vector<Posture> postures;
    for (std::size_t i = 0; i < visits.size(); i += (visits.size() + most - 1) / most) {
        for (std::size_t step = 0; step < motion.runs.size(); ++step) {
            const std::size_t run = (motion.shown + step) % motion.runs.size();
            if (visits[i].branches[run] && motion.runs[run].branch.inputs.contains(visits[i].input)) {
                postures.push_back(motion.posture_on(run, visits[i].input));
                break;
            }
        }
    }
    return postures;
}

double input_near(const Branch& branch, Travel travel, double input) {
    if (branch.closed()) {
        return wrap_from(input, branch.inputs.low, branch.inputs.length());
    }
    return travel == Travel::Turn ? wrap_near(input, branch.inputs.middle()) : input;
}

std::vector<double> inputs_on(const Branch& branch, double angle) {
    const double first = input_near(branch, Travel::Turn, angle);
    if (!branch.inputs.widened(tolerance::same).contains(first)) {
        return {};
    }
    return branch.takes_two_turns() ? std::vector{first, input_near(branch, Travel::Turn, first + full_turn)}
                                    : std::vector{first};
}

std::optional<Posture> other_assembly(const Motion& motion, double input) {
    const Branch& shown = motion.shown_branch();
    if (shown.takes_two_turns()) {
        return motion.at(input + full_turn);
    }
    for (std::size_t run = 0; run < motion.runs.size(); ++run) {
        const Branch& branch = motion.runs[run].branch;
        if (run != motion.shown && branch.inputs.contains(input) &&
            (branch.inputs == shown.inputs || branch.side != shown.side)) {
            return motion.posture_on(run, input);
        }
    }
    return std::nullopt;
}

} // namespace lw
