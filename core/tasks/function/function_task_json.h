#pragma once

#include "core/format/json.h"

namespace lw {

void read(const Field& field, FunctionTask& task);
void write(const FunctionTask& task, Json& object);

} // namespace lw
