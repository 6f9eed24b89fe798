#pragma once

#include "core/drawing/sheet/paper.h"
#include "core/report/derivation.h"
#include "core/study/study.h"

#include <QString>

namespace lw {

/// As rich text, for the window and the report alike.
QString derivation_html(const Derivation& steps);

/// The sheet, the charts and the derivation, as a PDF.
std::string design_report(const Study& study, const Paper& paper, double input, const std::string& name);

} // namespace lw
