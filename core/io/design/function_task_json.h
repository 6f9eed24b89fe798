#pragma once

#include "core/io/json.h"

namespace lw {

void read(const Field& field, FunctionTask& task);
void write(const FunctionTask& task, Json& object);

} // namespace lw
