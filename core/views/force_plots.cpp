#include "core/views/force_plots.h"

#include "core/text/tr.h"

#include <numeric>

namespace lw {
namespace {

double value_in(const Forces& forces, Quantity quantity) {
    switch (quantity) {
    case Quantity::Effort:
        return forces.efforts.front();
    case Quantity::Hand:
        return forces.hand.value_or(0);
    case Quantity::Power:
        return std::accumulate(forces.powers.begin(), forces.powers.end(), 0.0);
    case Quantity::Shaking:
        return norm(forces.shaking);
    default:
        return norm(std::ranges::max(forces.reactions, {}, [](const Reaction& one) {
                        return norm(one.force);
                    }).force);
    }
}

void add_named(Plot& plot, const std::string& name, std::vector<Polyline> lines) {
    plot.other_names.insert(plot.other_names.end(), lines.size(), name);
    std::ranges::move(lines, std::back_inserter(plot.other_lines));
}

void add_energies(Plot& plot, const Motion& motion, const CycleForces& cycle) {
    std::vector<Energy> energies;
    std::ranges::transform(motion.shown_run().samples, std::back_inserter(energies),
                           [&](const Posture& sample) { return cycle.energy_at(sample.input); });
    const auto lines_of = [&](const auto& part) {
        return lines_along(motion, [&](const Posture& sample) {
            return std::invoke(part, energies[&sample - motion.shown_run().samples.data()]);
        });
    };
    plot.lines = lines_of(&Energy::kinetic);
    add_named(plot, tr("potential"), lines_of(&Energy::potential));
    add_named(plot, tr("work"), lines_of(&Energy::work));
    add_named(plot, tr("error"), lines_of(&Energy::imbalance));
}

} // namespace

std::vector<Polyline> lines_along(const Motion& motion,
                                  const std::function<std::optional<double>(const Posture&)>& value_at) {
    std::vector<Polyline> lines;
    bool open = false;
    for (const Posture& posture : motion.shown_run().samples) {
        const std::optional<double> value = value_at(posture);
        if (value && !open) {
            lines.emplace_back();
        }
        open = value.has_value();
        if (value) {
            lines.back().push_back({readable(posture.input, motion.input_travel), *value});
        }
    }
    return lines;
}

bool is_of_forces(Quantity quantity) {
    return quantity == Quantity::Effort || quantity == Quantity::Forces || quantity >= Quantity::Hand;
}

std::optional<double> force_value(Quantity quantity, const CycleForces& cycle, const Posture& posture) {
    if (quantity == Quantity::Energy) {
        return cycle.energy_at ? std::optional(cycle.energy_at(posture.input).kinetic) : std::nullopt;
    }
    const std::optional<Forces> forces = forces_at(cycle.machine, posture);
    return forces ? std::optional(value_in(*forces, quantity)) : std::nullopt;
}

void add_force_lines(Plot& plot, Quantity quantity, const Study& study) {
    constexpr std::size_t most = 12;
    const Motion& motion = *study.motion;
    const Mechanism& mechanism = motion.mechanism;
    const CycleForces& cycle = study.forces;
    if (quantity == Quantity::Energy || !mechanism.has_forces() || cycle.forward.empty()) {
        if (cycle.energy_at && quantity == Quantity::Energy) {
            add_energies(plot, motion, cycle);
        }
        return;
    }
    const auto lines_of = [&](const ForceSeries& series, const auto& value) {
        return lines_along(motion, [&](const Posture& sample) {
            const std::optional<Forces>& forces = series[&sample - motion.shown_run().samples.data()];
            return forces ? std::optional(value(*forces)) : std::nullopt;
        });
    };
    const auto own_value = [&](const Forces& forces) { return value_in(forces, quantity); };
    plot.lines = lines_of(cycle.forward, own_value);
    if (!cycle.returning.empty() && quantity != Quantity::Shaking) {
        add_named(plot, tr("return"), lines_of(cycle.returning, own_value));
    }
    for (std::size_t joint = 0;
         quantity == Quantity::Forces && joint < std::min(mechanism.joints.size(), most); ++joint) {
        add_named(plot, mechanism.joint_name(joint), lines_of(cycle.forward, [&](const Forces& forces) {
                      return norm(forces.reactions[joint].force);
                  }));
    }
    for (std::size_t i = 0; mechanism.drivers.size() > 1 && i < mechanism.drivers.size() &&
                            (quantity == Quantity::Effort || quantity == Quantity::Power);
         ++i) {
        add_named(plot, mechanism.joint_name(mechanism.drivers[i].joint),
                  lines_of(cycle.forward, [&](const Forces& forces) {
                      return (quantity == Quantity::Effort ? forces.efforts : forces.powers)[i];
                  }));
    }
}

} // namespace lw
