#pragma once

#include "core/mechanism/motion.h"

#include <stop_token>

namespace lw {

/// What a planar joint's first link exerts on its second. The moment is about the joint.
struct Reaction {
    Vec2 force{};
    double moment = 0;
};

struct Statics {
    double effort = 0; ///< The driver's torque or force that holds the loads.
    std::vector<Reaction> reactions{};
};

/// Holds each link of a planar mechanism in equilibrium, with no friction, weight or inertia. Nothing without
/// loads, or at a posture where no finite forces do. Where constraints are redundant, the forces are the
/// least that do.
std::optional<Statics> statics_of(const Mechanism& mechanism, const Posture& posture);

/// One entry for each of some postures.
using ForceSeries = std::vector<std::optional<Statics>>;
ForceSeries forces_at(const Mechanism& mechanism, std::span<const Posture> postures,
                      const std::stop_token& stop = {}, unsigned threads = 1);

/// Where a load acts at a posture.
Vec2 place_of(const Load& load, const Posture& posture);

/// "N" for a driver that slides, and "N·mm" or the like for one that turns.
std::string effort_unit(Travel input, Unit unit);

} // namespace lw
