#pragma once

#include "core/mechanism/motion.h"

namespace lw {

/// The unit vector along which a contact's force acts. One along the path needs the posture's rates.
Vec2 direction_of(const Contact& contact, const Posture& posture);

/// How fast the point moves that way, for a unit of the input. The posture must have rates.
double rate_of(const Contact& contact, const Posture& posture);

/// The effort at the pad, or else at the output, for each unit of that at the hand, or else at the driver.
/// Nothing where it is unbounded.
std::optional<double> advantage_at(const Mechanism& mechanism, const Posture& posture);

/// The inputs at which the point does not move along its direction.
std::vector<double> standstills(const Contact& contact, const Motion& motion);

/// The inputs at which the pad, or else the output, stands still while the driver moves on.
std::vector<double> toggle_positions(const Motion& motion);

} // namespace lw
