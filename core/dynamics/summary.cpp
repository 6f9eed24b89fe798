#include "core/dynamics/summary.h"

#include "core/mechanism/elements/contact.h"

#include <numeric>

namespace lw {
namespace {

/// The share of the motion that each sample stands for, by the trapezium rule.
double share_of(const std::vector<Posture>& samples, std::size_t i) {
    return (samples[std::min(i + 1, samples.size() - 1)].input - samples[i > 0 ? i - 1 : 0].input) /
           (2 * (samples.back().input - samples.front().input));
}

void include(ForceSummary& summary, const Forces& forces, double share) {
    for (std::size_t i = 0; i < forces.efforts.size(); ++i) {
        Duty& duty = summary.drivers[i];
        duty.efforts.include(forces.efforts[i]);
        duty.mean_effort += share * forces.efforts[i];
        duty.rms_effort = std::hypot(duty.rms_effort, std::sqrt(share) * forces.efforts[i]);
        duty.peak_power = std::max(duty.peak_power, std::abs(forces.powers[i]));
    }
    if (forces.hand) {
        summary.hand = summary.hand.value_or(Interval{});
        summary.hand->include(*forces.hand);
    }
    for (std::size_t i = 0; i < forces.reactions.size(); ++i) {
        summary.joint_forces[i] = std::max(summary.joint_forces[i], norm(forces.reactions[i].force));
    }
    summary.shaking_force = std::max(summary.shaking_force, norm(forces.shaking));
}

/// A motor gives the mean torque, and the flywheel stores what that is ahead of the need or behind it.
double flywheel_for(const std::vector<Posture>& samples, const CycleForces& cycle, double mean) {
    const Mechanism& mechanism = cycle.machine.mechanism;
    Interval stored{0, 0};
    double energy = 0;
    double own_inertia = 0; // its mean over the cycle
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const double torque =
            (cycle.forward[i - 1].value().efforts[0] + cycle.forward[i].value().efforts[0]) / 2;
        energy += (mean - torque) * (samples[i].input - samples[i - 1].input);
        stored.include(energy);
        own_inertia += 2 * cycle.machine.kinetic_energy(samples[i], 1) *
                       (samples[i].input - samples[i - 1].input) /
                       (samples.back().input - samples.front().input);
    }
    const double needed = stored.length() / (mechanism.fluctuation.value_or(usual_fluctuation) *
                                             mechanism.speed * mechanism.speed);
    return std::max(needed - own_inertia, 0.0) / cycle.machine.metres;
}

std::optional<ForceSummary> force_summary(const Motion& motion, const CycleForces& cycle) {
    const Machine& machine = cycle.machine;
    const std::vector<Posture>& samples = motion.shown_run().samples;
    // A single posture may lack forces at a change point, or because friction holds it there.
    const auto known = std::ranges::count_if(cycle.forward, &std::optional<Forces>::has_value);
    // A hand's force passes through infinity where its point does not move its way.
    const bool stalls_hand =
        machine.is_moved_by_hand() &&
        (known < std::ssize(samples) || !standstills(machine.mechanism.hand.value(), motion).empty());
    if (known == 0 || !motion.shown_branch().dead_points().empty() || stalls_hand) {
        return std::nullopt;
    }
    ForceSummary summary{.drivers = std::vector<Duty>(machine.mechanism.driven_joints().size()),
                         .joint_forces = std::vector<double>(machine.mechanism.joints.size())};
    const double strokes = cycle.returning.empty() ? 1 : 2;
    for (const ForceSeries* series : {&cycle.forward, &cycle.returning}) {
        for (std::size_t i = 0; i < series->size(); ++i) {
            if (const std::optional<Forces>& forces = (*series)[i]) {
                include(summary, *forces, share_of(samples, i) / strokes);
            }
        }
    }
    if (motion.shown_branch().closed() && std::abs(machine.mechanism.speed) > 1e-9 &&
        known == std::ssize(samples)) {
        summary.flywheel = flywheel_for(samples, cycle, summary.drivers[0].mean_effort);
    }
    return summary;
}

/// An effort under `negligible` moves nothing.
Tendency tendency_at(const Machine& machine, const Posture& posture, double negligible) {
    for (const int sense : {1, -1}) {
        const std::vector<Wrench> wrenches = machine.wrenches(posture, {.sense = sense});
        if (sense * work_rate(wrenches, posture) > negligible) {
            return sense * work_rate(wrenches, posture, Cause::Weight) > 0 ? Tendency::Falls
                                                                           : Tendency::Rises;
        }
    }
    return Tendency::Stays;
}

std::vector<Stretch> balance_of(const Motion& motion, const Machine& machine) {
    std::vector<const Posture*> regular;
    std::vector<double> weights;
    for (const Posture& posture : motion.shown_run().samples) {
        if (posture.rates) {
            regular.push_back(&posture);
            weights.push_back(std::abs(work_rate(machine.wrenches(posture, {}), posture, Cause::Weight)));
        }
    }
    std::ranges::sort(weights);
    if (weights.empty() || weights.back() == 0) {
        return {};
    }
    const double negligible = 1e-6 * weights[weights.size() / 2];
    const Interval range = motion.shown_branch().inputs;
    std::vector<Stretch> stretches{{range, tendency_at(machine, *regular.front(), negligible)}};
    for (std::size_t i = 1; i < regular.size(); ++i) {
        const Tendency before = stretches.back().tendency;
        if (const Tendency now = tendency_at(machine, *regular[i], negligible); now != before) {
            const auto goes_on = [&](double input) {
                const Posture posture = motion.at(input);
                return posture.rates && tendency_at(machine, posture, negligible) == before;
            };
            stretches.back().inputs.high =
                boundary_between(regular[i - 1]->input, regular[i]->input, goes_on, 16);
            stretches.push_back({{stretches.back().inputs.high, range.high}, now});
        }
    }
    // A sliver at an end, as where a lid stands just upright, tells nothing.
    std::erase_if(stretches,
                  [&](const Stretch& stretch) { return stretch.inputs.length() < 1e-4 * range.length(); });
    return stretches;
}

} // namespace

Summary summarise(const Motion& motion, const CycleForces& cycle) {
    const Machine& machine = cycle.machine;
    const Mechanism& mechanism = motion.mechanism;
    Summary summary{std::vector<Interval>(mechanism.joints.size()),
                    std::vector<Interval>(mechanism.springs.size())};
    const auto include_posture = [&](const Posture& posture) {
        for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
            summary.travels[i].include(posture.travels[i]);
        }
        for (std::size_t i = 0; i < mechanism.springs.size(); ++i) {
            summary.spring_lengths[i].include(span_of(mechanism.springs[i], posture).length());
        }
    };
    for (const Posture& posture : motion.shown_run().samples) {
        include_posture(posture);
        if (cycle.energy_at) {
            summary.energy_error = std::max(summary.energy_error.value_or(0),
                                            std::abs(cycle.energy_at(posture.input).imbalance()));
        }
    }
    summary.forces = force_summary(motion, cycle);
    if (machine.is_timed()) {
        return summary;
    }
    summary.toggles = toggle_positions(motion);
    for (const double input : summary.toggles) {
        include_posture(motion.at(input));
    }
    if (mechanism.gravity != Vec2{} && (!motion.shown_branch().closed() || !mechanism.springs.empty())) {
        summary.balance = balance_of(motion, machine);
    }
    return summary;
}

} // namespace lw
