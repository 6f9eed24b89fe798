#pragma once

#include "core/families/generator/io_equation.h"
#include "core/families/linkage.h"
#include "core/report/derivation.h"

namespace lw {

/// A loop at one input, as a line that meets the unit circle once for each assembly.
struct LineAndCircle {
    IoLine<double> line;   ///< With a unit normal, unless the linkage is folded and the line vanishes.
    double angle = 0;      ///< The unknown, as the moving linkage has it.
    bool of_output = true; ///< Else the unknown is the coupler's angle.

    std::string_view symbol() const { return of_output ? "φ" : "θ"; }
    double root(int side) const;
};

/// Nothing for a platform, a sketch, or a four-bar whose coupler does not turn about its driven joint.
std::optional<LineAndCircle> line_and_circle(const Linkage& linkage, const Motion& motion, double input);

DerivationStep posture_derivation(const Linkage& linkage, const Motion& motion, double input, Unit unit);

} // namespace lw
