#pragma once

#include "core/drawing/legend.h"
#include "core/families/linkage.h"
#include "core/mechanism/motion.h"

namespace lw {

/// Where the traced point appears.
Vec2 traced_point(const Posture& posture, const Projector& project);

Polyline coupler_curve(const Run& run, const Camera& camera);

/// The moving links as thin lines, in the plane or in space.
void draw_outline(Stage& stage, const Mechanism& mechanism, const Posture& posture, Colour colour, Dash dash);

void draw_ghosts_at_poses(Stage& stage, const Linkage& linkage, const Motion& motion, Colour colour);

/// The traced point's curve on every run, that of the shown run coloured against the transmission limit.
void draw_coupler_curves(Stage& stage, const Motion& motion, double limit, Legend& legend);

/// The angle's arc and value at the joint.
void draw_transmission_angle(Stage& stage, const TransmissionAngle& angle, double limit);

} // namespace lw
