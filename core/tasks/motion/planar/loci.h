#pragma once

#include "core/tasks/motion/planar/planar_motion.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// The finite pole of each pair of distinct poses.
std::vector<Pole> poles_of(const PoseSet& poses);

/// The pivots of three poses whose partner is at infinity: in the body, the points whose three positions are
/// in line; in the world, the points that a line of the body passes through. Nothing if it is no curve.
std::optional<SliderCircle> slider_circle(DyadEnd end, std::span<const Pose2> three_poses, double size);

Vec2 nearest_on(const SliderCircle& locus, Vec2 point);

} // namespace lw
