#pragma once

#include "core/format/json.h"
#include "core/study/study.h"

/// A sketched mechanism's part of the result and of the report.
namespace lw {

void add_details(const Study& study, const SketchDetails& details, Json& result);
std::string details_text(const Study& study, const SketchDetails& details);

} // namespace lw
