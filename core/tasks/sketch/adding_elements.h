#pragma once

#include "core/format/unit.h"
#include "core/tasks/sketch/sketching.h"

namespace lw {

/// Edits that make a sketch a machine. Those that return a flag change nothing if it is false.

/// Each end is pinned to what lies there, or else to the ground. The cylinder becomes a driver, and its
/// slider is the last joint.
bool add_cylinder(Mechanism& mechanism, Vec2 from, Vec2 to, double reach);

/// Sets a cylinder's stops, and moves the mechanism if the cylinder would otherwise lie beyond them.
bool set_cylinder(Mechanism& mechanism, std::size_t joint, double closed_length, double stroke);

/// Between what lies at its two ends, or else the ground. It is at its free length.
bool add_spring(Mechanism& mechanism, Vec2 from, Vec2 to, double reach, Unit unit);

/// Gears the joints at two places. Where there is no joint, a wheel is added.
bool add_gear(Mechanism& mechanism, Vec2 from, Vec2 to, double reach);

/// Makes a joint a driver: one more if there are keys or a freedom to spare, or else in place of the old one.
void add_driver(Mechanism& mechanism, std::size_t joint);
void remove_driver(Mechanism& mechanism, std::size_t joint);

/// Between the one `driver` and `drivers` with keys. Only the first of several stays.
void set_keyed(Mechanism& mechanism, bool is_keyed);

/// What counted in its old travel is dropped. A planar slider slides along its links.
void change_type(Mechanism& mechanism, std::size_t joint, JointType type, Unit unit);

/// The direction from a planar joint to another point of its links.
Vec2 along_links(const Mechanism& mechanism, std::size_t joint);

} // namespace lw
