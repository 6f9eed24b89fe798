#pragma once

#include "core/format/json.h"

namespace lw {

void read(const Field& field, SketchTask& task);
void write(const SketchTask& task, Json& object);

/// With two numbers in the plane, and three in space.
Json to_json(const Vec3& point, bool in_space);

/// An input or output as a file has it: in degrees if it is a turn.
double travel_json(double value, Travel travel);

} // namespace lw
