#pragma once

#include "core/drawing/legend.h"
#include "core/mechanism/motion.h"

namespace lw {

/// Where the traced point appears along a run.
Polyline coupler_curve(const Motion& motion, const Run& run, const Projector& project);

/// Of every joint, guide and tracer at these postures.
Box projected_bounds(const Projector& project, const Mechanism& mechanism, std::span<const Posture> postures);

/// The links and joints, in the plane or in space.
void draw_links(Stage& stage, const Mechanism& mechanism, const Posture& posture);

/// The moving links as thin lines, in the plane or in space.
void draw_outline(Stage& stage, const Mechanism& mechanism, const Posture& posture, Colour colour, Dash dash);

/// The traced point's curve on every run, that of the shown run coloured against the transmission limit.
void draw_coupler_curves(Stage& stage, const Motion& motion, double limit, Legend& legend);

/// The angle's arc and value at the joint.
void draw_transmission_angle(Stage& stage, const Mechanism& mechanism, const Posture& posture, double limit);

} // namespace lw
