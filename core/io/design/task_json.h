#pragma once

#include "core/format/json.h"

namespace lw {

Json to_json(const Task& task);
Task read_task(const Field& field);

} // namespace lw
