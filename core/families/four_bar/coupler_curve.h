#pragma once

#include "core/families/four_bar/four_bar.h"

#include <string>
#include <vector>

namespace lw {

/// The curve that the origin of a planar four-bar's body traces.

/// The four-bars that trace the same curve (Roberts and Chebyshev): two for four pins, one for a
/// slider-crank, and none for any other. Of two, the second is driven in step with the original. None if the
/// traced point lies on a joint.
std::vector<FourBar> cognates_of(const FourBar& linkage);

/// Their coupler's poses while the original's is at this one.
std::vector<Pose2> cognate_poses(const FourBar& linkage, const Pose2& body);

/// coefficient·xⁱ·yʲ
struct CurveTerm {
    int x = 0;
    int y = 0;
    double coefficient = 0;
};

/// The terms of the equation that holds in both assemblies, highest degree first, and scaled so that the
/// first is 1. With four pins it is a sextic, and most sliders lower it. Empty for a cross slide.
std::vector<CurveTerm> curve_equation(const FourBar& linkage);

/// Such as "x⁶ + 3 x⁴y² − 12.5 x + 7 = 0", with `gap` between the terms.
std::string format_equation(const std::vector<CurveTerm>& terms, std::string_view gap = " ");

} // namespace lw
