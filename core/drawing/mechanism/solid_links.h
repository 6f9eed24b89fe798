#pragma once

#include "core/drawing/stage.h"
#include "core/mechanism/motion.h"

/// A mechanism in space, and what surrounds it.
namespace lw {

/// A sphere's grid.
void draw_sphere(Stage& stage, const Projector& view, const Sphere& sphere);

/// From one direction to another along the shorter arc, at this radius.
std::vector<Vec3> arc_between(const Vec3& from, const Vec3& to, double radius);

Polyline projected(const Projector& project, std::span<const Vec3> points);

/// A view from about this direction, in steps, so that it does not creep while the task is edited.
Camera camera_from(const Vec3& direction);

/// Solid links, sleeves and rods.
void draw_solid_links(Stage& stage, const Projector& view, const Mechanism& mechanism,
                      const Posture& posture);

/// The moving links as thin lines.
void draw_wire_links(Stage& stage, const Projector& project, const Mechanism& mechanism,
                     const Posture& posture, const Style& style);

/// The directions of x, y and z, in a corner of the view.
void draw_triad(Stage& stage, const Projector& project);

/// A view from which the linkage can be made out: on a sphere, from the side that it is on.
Camera pictorial_camera(const Motion& motion);

} // namespace lw
