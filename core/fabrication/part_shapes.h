#pragma once

#include "core/fabrication/parts.h"

namespace lw {

/// Where a link has a pin, a block, a traced point or a spring, each place once.
Polyline hole_centres(const Mechanism& mechanism, LinkId link, double apart);

/// The diagonal of the box round the joints and their strokes.
double extent_of(const Mechanism& mechanism);

/// The parts of `plan_parts`, each still in its own frame.
CuttingPlan shape_parts(const Mechanism& mechanism, const PartSizes& sizes);

} // namespace lw
