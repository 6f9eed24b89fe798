#pragma once

#include "core/drawing/stage.h"
#include "core/model/motion.h"

/// What mechanism_scene.h and motion_overlays.h draw in the plane, for a mechanism in space.
namespace lw {

/// The sphere's grid, if there is a sphere.
void draw_sphere(Stage& stage, const Projector& project, const Mechanism& mechanism);

/// Solid links, sleeves and rods.
void draw_solid_links(Stage& stage, const Projector& project, const Mechanism& mechanism,
                      const Posture& posture);

/// The moving links as thin lines.
void draw_wire_links(Stage& stage, const Projector& project, const Mechanism& mechanism,
                     const Posture& posture, const Style& style);

/// The angle at a four-bar's output joint.
void draw_transmission_in_space(Stage& stage, const Projector& project, const Mechanism& mechanism,
                                const Posture& posture, double limit);

/// The directions of x, y and z, in a corner of the view.
void draw_triad(Stage& stage, const Projector& project);

/// A view from which the linkage can be made out: on a sphere, from the side that it is on.
Camera pictorial_camera(const Motion& motion);

Box projected_bounds(const Projector& project, const Mechanism& mechanism, std::span<const Posture> postures);

} // namespace lw
