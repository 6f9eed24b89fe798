#include "core/dynamics/spring_fit.h"
#include "core/fabrication/masses.h"
#include "core/format/numbers.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/mechanism/elements/keys.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

/// Of a free motion, in seconds.
constexpr double usual_duration = 10;

/// Those that the motion reaches, with a note on the others.
std::vector<double> reached_inputs(const std::vector<double>& inputs, const Motion& motion,
                                   std::vector<std::string>& notes) {
    const Branch& branch = motion.shown_branch();
    std::vector<double> reached;
    std::vector<std::string> missed;
    for (const double input : inputs) {
        if (branch.closed() ||
            branch.inputs.widened(tolerance::same * branch.inputs.length()).contains(input)) {
            reached.push_back(input);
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
        notes.push_back(
            motion.input_travel == Travel::Time ? tr("The motion ends before these times: {}.", all)
            : !branch.stops().empty()
                ? tr("The driver cannot reach {}: the mechanism meets a stop or locks first.", all)
            : branch.dead_points().empty()
                ? tr("The driver cannot reach {}: that is outside the range over which the motion is "
                     "calculated.",
                     all)
                : tr("The driver cannot reach {}: the mechanism locks first.", all));
    }
    return reached;
}

/// A load that acts for a part of the cycle gets samples of its own, so that the summary cannot miss it.
void sample_loads(Motion& motion) {
    constexpr int steps = 8;
    constexpr double margin = 1e-8;
    const Branch branch = motion.shown_branch();
    std::vector<Posture>& samples = motion.runs.front().samples;
    for (const Load& load :
         std::span(motion.mechanism.loads).first(std::min<std::size_t>(motion.mechanism.loads.size(), 20))) {
        for (int step = -1; load.during && step <= steps + 1; ++step) {
            const double asked = step < 0       ? load.during->low - margin
                                 : step > steps ? load.during->high + margin
                                                : load.during->at(static_cast<double>(step) / steps);
            if (const double input = branch.closed() ? input_near(branch, motion.input_travel, asked) : asked;
                branch.inputs.widened(-margin / 2).contains(input)) {
                samples.insert(std::ranges::upper_bound(samples, input, {}, &Posture::input),
                               motion.at(input));
            }
        }
    }
}

class SketchSolver {
public:
    SketchSolver(const SketchTask& task, const SolveOptions& options) : task_(task), options_(options) {
        Interval wanted{0, 0};
        for (const double input : task.mechanism.drivers.empty() ? task.inputs : task.times) {
            wanted.include(input);
        }
        wanted.include(task.mechanism.drivers.empty() ? 0 : task.duration.value_or(0));
        details_.kinematics = std::make_shared<const GeneralKinematics>(task.mechanism, wanted, options.stop);
        notes_ = kinematics().notes();
    }

    Solution run() {
        const Motion& motion = kinematics().motion();
        const GeneralLinkage shape{task_.mechanism, details_.kinematics};
        std::optional<std::string> lack = kinematics().lack();
        if (kinematics().movable()) {
            linkage_ = linkage_of(shape, kinematics(), judge_branch(kinematics(), 0));
            linkage_->branches.front().inputs = motion.shown_branch().limits();
            linkage_->time_ratio = time_ratio(motion);
        } else if (!motion.runs.empty()) {
            linkage_ = {.shape = shape,
                        .type = {.transmission = Transmission::Unknown},
                        .branches = {motion.shown_branch()}};
        }
        if (linkage_) {
            details_.motion = motion;
            details_.cycle.machine = {motion.mechanism,
                                      link_masses(motion.mechanism, options_.parts, options_.unit),
                                      millimetres_in(options_.unit) / 1000};
            if (motion.moves() && !options_.stop.stop_requested()) {
                run_machine(*details_.motion, lack);
            }
            linkage_->lack = lack || details_.summary ? lack : tr("Solving was cancelled.");
        }
        if (lack) {
            notes_.push_back(*lack);
        }
        const double size = kinematics().size();
        Solution solution = solution_with(std::move(linkage_), size, std::move(details_));
        solution.notes = std::move(notes_);
        return solution;
    }

private:
    const GeneralKinematics& kinematics() const { return *details_.kinematics; }

    void run_machine(Motion& motion, std::optional<std::string>& lack) {
        sample_loads(motion);
        Machine machine = details_.cycle.machine;
        machine.period = motion.shown_branch().closed() ? std::optional(motion.shown_branch().inputs.length())
                                                        : std::nullopt;
        if (machine.mechanism.driver) {
            take_postures(task_.inputs, motion);
            const bool both_strokes = !machine.period && machine.has_friction();
            motion.mechanism.springs = fitted_springs(
                machine, details_.postures.empty() ? motion.shown_run().samples : details_.postures,
                both_strokes, options_.stop);
            machine.mechanism.springs = motion.mechanism.springs;
        } else {
            linkage_.value().course =
                tr_n("It follows the keys of its driver for {1} s.",
                     "It follows the keys of its {} drivers for {} s.", machine.mechanism.drivers.size(),
                     format_number(motion.shown_branch().inputs.high, 4));
        }
        FreeMotion free = task_.release ? release(machine, *task_.release) : FreeMotion{};
        lack = lack ? lack : free.trouble;
        if (free.motion) {
            motion = std::move(*free.motion);
            machine.release_effort = task_.release.value().effort;
        }
        if (task_.is_timed()) {
            take_postures(machine.is_timed() ? task_.times : std::vector<double>{}, motion);
        }
        details_.forces = force_series(machine, details_.postures, Stroke::Forward, options_.stop,
                                       threads_for(details_.postures.size()));
        details_.cycle = cycle_forces(std::move(machine), motion, options_.stop);
        details_.cycle.energy_at = std::move(free.energy_at);
        details_.summary = summarise(motion, details_.cycle);
        add_notes(details_.cycle.machine);
    }

    FreeMotion release(const Machine& machine, Release start) {
        if (const Branch& branch = kinematics().motion().shown_branch(); !branch.closed()) {
            if (!branch.inputs.widened(1e-6 * branch.inputs.length()).contains(start.input)) {
                return {.trouble =
                            tr("It cannot be let go there, because the driver cannot reach that input.")};
            }
            start.input = branch.inputs.clamp(start.input);
        }
        const double last = task_.times.empty() ? 0 : std::ranges::max(task_.times);
        const double duration = std::max(last, task_.duration.value_or(last > 0 ? last : usual_duration));
        FreeMotion free = let_go(machine, start, std::max(duration, 1e-6), last, options_.stop);
        details_.rest = free.rest;
        if (free.motion) {
            const std::string when = format_number(free.rest.value_or(duration), 3);
            linkage_.value().course =
                !free.rest        ? tr("When it is let go, it is still moving after {} s.", when)
                : *free.rest == 0 ? (free.rests_at_stop ? tr("When it is let go, it stays against its stop.")
                                                        : tr("When it is let go, it stays put."))
                : free.rests_at_stop ? tr("When it is let go, it comes to rest at a stop after {} s.", when)
                                     : tr("When it is let go, it comes to rest after {} s.", when);
        }
        return free;
    }

    unsigned threads_for(std::size_t postures) const { return postures > 50 ? options_.threads : 1; }

    void take_postures(const std::vector<double>& inputs, const Motion& motion) {
        const std::vector<double> reached = reached_inputs(inputs, motion, notes_);
        details_.postures.assign(reached.size(), {});
        for_each_index(
            reached.size(), [&](std::size_t i) { details_.postures[i] = motion.at(reached[i]); },
            options_.stop, threads_for(reached.size()));
    }

    void add_notes(const Machine& machine) {
        const Mechanism& mechanism = machine.mechanism;
        const auto note_if = [&](bool applies, const std::string& note) {
            if (applies) {
                notes_.push_back(note);
            }
        };
        const Mobility& mobility = kinematics().mobility();
        const auto is_fitted = [](const Spring& spring) { return spring.fit != SpringFit{}; };
        const auto jerks = [](const Driver& driver) {
            return driver.law == Law::Linear && driver.keys.size() > 1;
        };
        note_if(mechanism.has_forces() &&
                    3 * (mobility.links - 1) < 2 * mobility.joints + mobility.gears + mobility.dof,
                tr("With redundant constraints, the joint forces depend on stiffness and fit. The forces "
                   "shown are the smallest that balance the loads."));
        note_if(
            !machine.masses.empty() && std::ranges::any_of(mechanism.drivers, jerks),
            tr("The linear law changes the speed at once at each key. The forces leave out those shocks."));
        note_if(!mechanism.driver && (mechanism.hand || std::ranges::any_of(mechanism.springs, is_fitted)),
                tr("A hand and the fit of a spring need one driver without keys, so they are not used."));
        note_if(!task_.is_timed() && !task_.times.empty(),
                tr("The times are not used, because the mechanism has no “drivers” and no “release”."));
        note_if(!mechanism.driver && !task_.inputs.empty(),
                tr("The inputs are not used, because “drivers” move the mechanism in time. Give “times”."));
        for (std::size_t i = 0; i < mechanism.springs.size(); ++i) {
            const Interval lengths = details_.summary.value().spring_lengths[i];
            note_if(mechanism.springs[i].is_gas_strut() &&
                        lengths.high > 1.01 * most_strut_extension * lengths.low,
                    tr("Strut {} must open to more than {} times its closed length, which a usual gas strut "
                       "cannot.",
                       spring_name(i), most_strut_extension));
        }
    }

    const SketchTask& task_;
    const SolveOptions& options_;
    SketchDetails details_;
    std::optional<Linkage> linkage_;
    std::vector<std::string> notes_;
};

} // namespace

Solution solve_task(const SketchTask& task, const SolveOptions& options) {
    return SketchSolver(task, options).run();
}

} // namespace lw
