#pragma once

#include "core/format/json.h"
#include "core/study/study.h"

namespace lw {

void add_details(const Study& study, const PathDetails& details, Json& result);

/// The equation of a planar four-bar's coupler curve, and its cognates.
void add_coupler_curve(const FourBar& linkage, Json& object);

} // namespace lw
