#pragma once

#include "core/families/generator/generator_kinematics.h"

namespace lw {

struct BranchInput {
    std::size_t branch = 0;
    double input = 0;
};

/// Every posture of an RCCC linkage at which the output has slid so far; at most eight. Nothing if that is
/// every posture.
///
/// The primal and dual parts of the input–output equation are two lines in (cos φ, sin φ). That they meet on
/// the unit circle is an equation of degree eight in tan(ψ/2) (Bai and Angeles 2008).
std::optional<std::vector<BranchInput>> postures_with_slide(const GeneratorKinematics& kinematics,
                                                            double slide);

} // namespace lw
