#pragma once

#include "core/study/study.h"

namespace lw {

/// The last steps of a motion task, in the plane or in space.

/// Chooses the wanted linkage if it is listed. Else the choice is left to `assess`.
void choose(Solution& solution, const std::optional<LinkageShape>& wanted);

/// Says what to change if there is no four-bar, or none without a defect.
void note_outcome(Solution& solution, std::size_t dyads, PivotFreedom freedom, bool proposing);

} // namespace lw
