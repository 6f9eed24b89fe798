#pragma once

#include "core/drawing/plots/plot.h"
#include "core/study/study.h"

/// Commas, decimal points and a header that names each unit. No text of the designer's goes into these, so a
/// spreadsheet finds no formula in them. An unbounded value is an empty cell.
namespace lw {

/// The shown run in even steps of the input: every chart's quantity but the error, and where each joint and
/// tracer is.
std::string motion_csv(const Study& study, const Motion& motion);

std::string chart_csv(const Plot& plot);

} // namespace lw
