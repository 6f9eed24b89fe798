#pragma once

#include "solids/solid_writer.h"

#include <string>

namespace lw {

/// Loads the module with Open CASCADE the first time. Throws std::runtime_error.
std::string to_solid_file(const SolidModel& model, SolidFormat format);

} // namespace lw
