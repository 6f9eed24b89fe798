#pragma once

#include "core/families/linkage.h"
#include "core/format/json.h"
#include "core/tasks/motion/space/space_task.h"

namespace lw {

/// Tasks and linkages in space. The same form serves the result and the design file's chosen linkage.

Json to_json(const Vec3& point);
Json to_json(const Plane& plane);
Vec3 read_vector(const Field& field);

void read(const Field& field, SphericalMotionTask& task);
void write(const SphericalMotionTask& task, Json& object);
void read(const Field& field, SpatialMotionTask& task);
void write(const SpatialMotionTask& task, Json& object);

/// `point` is the one nearest to the origin, and `origin` the line's own.
Json to_json(const SpaceLine& axis);
Json to_json(const AxisDyad& dyad);
Json to_json(const Leg& leg);

/// With its pins as axes and its guides as planes.
Json to_json(const Dyad& dyad, const PlanePlacement& placement);

Json to_json(const SkewFourBar& linkage);
Json to_json(const PlacedFourBar& linkage);
Json to_json(const Platform& linkage);

/// By its `type`.
LinkageShape read_space_linkage(const Field& field);

} // namespace lw
