#pragma once

#include "core/dynamics/machine.h"

#include <stop_token>

namespace lw {

/// What a planar joint's first link exerts on its second. The moment is about the joint.
struct Reaction {
    Vec2 force{};
    double moment = 0;
};

struct Forces {
    std::vector<double> efforts{}; ///< Of each driver. With a hand, that which would do the same.
    std::vector<double> powers{};  ///< Of each driver, in W.
    std::optional<double> hand{};
    std::vector<Reaction> reactions{};
    Vec2 shaking{}; ///< What the links' inertia adds to the force on the ground.
};

/// Holds each link in equilibrium with its loads, weight and inertia. Nothing at a posture where no finite
/// forces do. Where constraints are redundant, the forces are the least that do.
std::optional<Forces> forces_at(const Machine& machine, const Posture& posture,
                                Stroke stroke = Stroke::Forward);

/// One entry for each of some postures.
using ForceSeries = std::vector<std::optional<Forces>>;

ForceSeries force_series(const Machine& machine, std::span<const Posture> postures,
                         Stroke stroke = Stroke::Forward, const std::stop_token& stop = {},
                         unsigned threads = 1);

/// In joules, since the start of a free motion.
struct Energy {
    double kinetic = 0;
    double potential = 0;
    double work = 0;    ///< Of the driver and the loads, less what dampers, friction and stops have taken.
    double initial = 0; ///< The kinetic energy at the start.

    /// It would be zero if the integration were exact.
    double imbalance() const { return kinetic + potential - work - initial; }
};

/// The forces at the samples of a motion's shown run.
struct CycleForces {
    Machine machine{};
    ForceSeries forward{};
    ForceSeries returning{}; ///< Empty unless it goes to and fro, and friction makes the strokes differ.
    std::function<Energy(double time)> energy_at{}; ///< Only of a free motion.
};

CycleForces cycle_forces(Machine machine, const Motion& motion, const std::stop_token& stop = {},
                         unsigned threads = 1);

} // namespace lw
