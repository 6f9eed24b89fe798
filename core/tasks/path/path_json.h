#pragma once

#include "core/format/json.h"
#include "core/study/study.h"

namespace lw {

/// A path task's fields.
void read(const Field& field, PathTask& task);
void write(const PathTask& task, Json& object);

} // namespace lw
