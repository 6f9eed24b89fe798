#pragma once

#include "core/mechanism/curvature.h"
#include "core/study/study.h"

namespace lw {

/// What the overlays tell about a planar linkage's coupler curve at one posture.

/// The chosen linkage, if it is a planar four-bar and its task is about that curve.
const FourBar* tracing_four_bar(const Study& study);

/// Those of the study, as far out as a view shows them.
std::optional<CurvatureLoci> loci_in_view(const Study& study, const Viewport& viewport, double input);

/// The cognates as thin lines, the inflection circle and the cubic of stationary curvature.
void draw_curve_overlays(Stage& stage, const Study& study, const Posture& posture);
void add_curve_legend(const Stage& stage, const Study& study, Legend& legend);

} // namespace lw
