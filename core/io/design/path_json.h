#pragma once

#include "core/io/json.h"
#include "core/synthesis/solve.h"

namespace lw {

/// A path task's fields.
void read(const Field& field, PathTask& task);
void write(const PathTask& task, Json& object);

} // namespace lw
