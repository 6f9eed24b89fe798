#pragma once

#include "core/drawing/sheet/paper.h"
#include "core/report/posture_derivation.h"
#include "core/study/study.h"

namespace lw {

/// `size` is in pixels.
Drawing line_and_circle_picture(const LineAndCircle& loop, Vec2 size, const Palette& palette);

/// A page with the study's charts, and with the line and circle at this input if there is one.
Drawing chart_page(const Study& study, const Paper& paper, double input);

/// From the task to the linkage: the equations, their matrix and its condition, and the roots.
Derivation design_derivation(const Study& study);

/// Nothing for a platform, a sketch, or a four-bar whose coupler does not turn about its driven joint.
std::optional<LineAndCircle> line_and_circle(const Study& study, double input);
DerivationStep posture_derivation(const Study& study, double input);

} // namespace lw
