#pragma once

#include "core/format/json.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// Into a mechanism that has its joints, tracers and `driver`.
void read_elements(const Field& field, Mechanism& mechanism);
void write_elements(const Mechanism& mechanism, Json& object);

inline constexpr std::array<std::string_view, 14> element_fields{
    "gears", "drivers",      "loads",       "springs", "bodies", "density", "gravity",
    "speed", "acceleration", "fluctuation", "hand",    "pad",    "locks",   "outlines"};

Json spring_json(const Spring& spring, const Mechanism& mechanism);

/// The corners of a polygon that does not cross itself.
Polyline read_outline(const Field& field);

/// Seconds, within the limit.
double read_time(const Field& field);

} // namespace lw
