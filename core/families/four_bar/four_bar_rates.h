#pragma once

#include "core/families/four_bar/four_bar.h"

namespace lw {

/// The derivatives by the input at a pose that closes the loop; nothing if the posture is singular.
///
/// The follower's constraint and its two derivatives vanish, and each is linear in the same derivative of
/// the freedom that the driver leaves.
std::optional<Rates> four_bar_rates(const FourBar& linkage, const Pose2& body);

} // namespace lw
