#pragma once

#include "core/tasks/longer/draft/draft.h"

namespace lw {

struct FitEffort {
    int steps = 0;
    double stiffness = 1;    ///< Of the limits: a soft fit finds its way, and a stiff one then holds them.
    std::size_t samples = 0; ///< A multiple of eight.
    double margin = 0;       ///< By which the limits are drawn in: an angle, and a share of a length.
    bool precise = false;    ///< For errors that may be far smaller than the distance between two samples.
};

/// Lowers a draft's error by the method of Levenberg and Marquardt, and sets its score. That is infinite if
/// it cannot be driven through the goals.
void fit_draft(Draft& draft, const FitGoals& task, const FitEffort& effort);

} // namespace lw
