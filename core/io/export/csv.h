#pragma once

#include "core/drawing/plots/plot.h"
#include "core/fabrication/assembly.h"
#include "core/study/study.h"

/// Commas, decimal points and a header that names each unit. An unbounded value is an empty cell.
namespace lw {

/// The shown run in even steps of the input: every chart's quantity but the error, and where each joint and
/// tracer is.
std::string motion_csv(const Study& study, const Motion& motion);

std::string chart_csv(const Plot& plot);

/// The bill of materials. A name that a spreadsheet would take for a formula starts with an apostrophe.
std::string bill_csv(const Assembly& assembly, Unit unit);

} // namespace lw
