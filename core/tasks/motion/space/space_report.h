#pragma once

#include "core/format/json.h"
#include "core/study/study.h"

namespace lw {

/// A spherical or spatial task's part of the result and of the report.
void add_details(const Study& study, const SpaceMotionDetails& details, Json& result);
std::string details_text(const Study& study, const SpaceMotionDetails& details);

} // namespace lw
