#pragma once

#include "core/io/json.h"
#include "core/synthesis/solve.h"

namespace lw {

/// A spherical or spatial task's part of the result and of the report.
void add_details(const Study& study, const SpaceMotionDetails& details, Json& result);
std::string details_text(const Study& study, const SpaceMotionDetails& details);

} // namespace lw
