#pragma once

#include "core/drawing/camera.h"
#include "core/mechanism/motion.h"

namespace lw {

/// A point of a moving link that the designer holds: where it is seen at any posture.
using LinkGrip = std::function<Vec2(const Posture&)>;

/// The link within `reach` of a point, if any. In space a link is held by a tracer or a moving joint.
std::optional<LinkGrip> grip_at(const Motion& motion, const Camera& camera, double input, Vec2 point,
                                double reach);

/// Pulls the grip toward `target` by moving the linkage along its branch from `input`, as a hand would. So
/// however fast the pointer goes, the linkage stops at a dead point and never jumps to the other assembly.
double input_for_drag(const Motion& motion, const LinkGrip& grip, double input, Vec2 target);

} // namespace lw
