#pragma once

#include "core/drawing/sheet/paper.h"
#include "core/drawing/view.h"
#include "core/report/posture_derivation.h"

namespace lw {

/// `size` is in pixels.
Drawing line_and_circle_picture(const LineAndCircle& loop, Vec2 size, const Palette& palette);

/// A page with the study's charts, and with the line and circle at this input if there is one.
Drawing chart_page(const Study& study, const Paper& paper, double input);

} // namespace lw
