#pragma once

#include "core/io/json.h"
#include "core/synthesis/solve.h"

namespace lw {

/// A path task's fields, and its part of the result.
void read(const Field& field, PathTask& task);
void write(const PathTask& task, Json& object);
void add_details(const Study& study, const PathDetails& details, Json& result);

/// The equation of a planar four-bar's coupler curve, and its cognates.
void add_coupler_curve(const FourBar& linkage, Json& object);

} // namespace lw
