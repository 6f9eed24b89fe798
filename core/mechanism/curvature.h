#pragma once

#include "core/math/geometry/geometry.h"
#include "core/mechanism/motion.h"

namespace lw {

/// The points of a moving body whose paths are special at one instant, in world coordinates.
struct CurvatureLoci {
    Vec2 pole;
    Circle inflection; ///< Their paths have no curvature.
    std::vector<Polyline>
        stationary; ///< The cubic on which their curvature is not changing, as far as `reach` from the pole.
};

/// Of the guided body on the shown run. Nothing where it does not turn, or next to a dead point.
std::optional<CurvatureLoci> curvature_loci(const Motion& motion, double input, double reach);

} // namespace lw
