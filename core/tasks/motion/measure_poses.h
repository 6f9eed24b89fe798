#pragma once

#include "core/families/platform/driven_platform.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// These drive a linkage through the poses and report what it does. A repeated pose counts where it first
/// stands. Nothing if the driver cannot move the linkage.
std::optional<Linkage> measure(const FourBar& four_bar, const PoseSet& poses);
std::optional<Linkage> measure(const SkewFourBar& four_bar, const SpacePoseSet& poses);
std::optional<Linkage> measure(const PlacedFourBar& four_bar, const SpacePoseSet& poses);
std::optional<Linkage> measure(const Platform& platform, const SpacePoseSet& poses);

/// The same for any family. Without a function above it is only driven along its branches, so what is wrong
/// shows as error and never as a defect. Nothing if one is planar and the other is not.
template <class Pose>
std::optional<Linkage> measure_any(const LinkageShape& shape, const PoseSetOf<Pose>& poses);

/// The largest departure over the poses.
double leg_error(const Leg& leg, std::span<const Pose3> poses);

/// Where each pose lies on a circuit of these legs, if it does.
std::vector<std::optional<double>> positions_on(const PlatformCircuit& circuit,
                                                const std::array<Leg, platform_legs>& legs,
                                                std::span<const Pose3> poses);

/// The poses that have a position, as they follow each other from the first of them, in the sense that keeps
/// their order best.
std::vector<std::size_t> order_on(const PlatformCircuit& circuit,
                                  const std::vector<std::optional<double>>& positions);

/// Without errors.
Verdict judge(const DrivenPlatform& driven, const std::vector<std::optional<double>>& positions);

} // namespace lw
