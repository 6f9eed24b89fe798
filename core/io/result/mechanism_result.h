#pragma once

#include "core/io/json.h"
#include "core/synthesis/solve.h"

/// A sketched mechanism's part of the result and of the report.
namespace lw {

void add_details(const Study& study, const MechanismDetails& details, Json& result);
std::string details_text(const Study& study, const MechanismDetails& details);

} // namespace lw
