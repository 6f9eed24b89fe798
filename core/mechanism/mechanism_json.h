#pragma once

#include "core/format/json.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// A mechanism's fields lie in the object of its task.
Mechanism read_mechanism(const Field& field);
void write(const Mechanism& mechanism, Json& object);

/// With two numbers in the plane, and three in space.
Json point_json(const Vec3& point, const Mechanism& mechanism);

Json body_json(const GuidedBody& body, const Mechanism& mechanism);

/// An input or output as a file has it: in degrees if it is a turn.
double travel_json(double value, Travel travel);
double read_travel(const Field& field, Travel travel);
Json range_json(Interval range, Travel travel);
Interval read_range(const Field& field, Travel travel);

LinkId read_known_link(const Field& field, const Mechanism& mechanism);
std::size_t checked_joint_index(const Field& field, std::size_t count);

/// The names of the fields that `read_mechanism` knows.
std::vector<std::string_view> mechanism_fields();

/// From the list `held` of an object.
void read_held_joints(const Field& field, Mechanism& mechanism);

} // namespace lw
