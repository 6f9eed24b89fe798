#pragma once

#include "core/drawing/sheet/paper.h"
#include "core/synthesis/working/working.h"

#include <QString>

namespace lw {

/// As rich text, for the window and the report alike.
QString working_html(const std::vector<WorkingStep>& steps);

/// The sheet, the charts and the working, as a PDF.
std::string design_report(const Study& study, const Paper& paper, double input, const std::string& name);

} // namespace lw
