#pragma once

#include "core/drawing/legend.h"
#include "core/drawing/stage.h"
#include "core/mechanism/curvature.h"
#include "core/study/study.h"

namespace lw {

/// What the overlays tell about a planar linkage's coupler curve at one posture.

/// Those of the study, as far out as a view shows them.
std::optional<CurvatureLoci> loci_in_view(const Study& study, const Viewport& viewport, double input);

/// The cognates as thin lines, the inflection circle and the cubic of stationary curvature.
void draw_curve_overlays(Stage& stage, const Study& study, const Posture& posture);
void add_curve_legend(const Stage& stage, const Study& study, Legend& legend);

} // namespace lw
