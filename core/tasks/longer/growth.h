#pragma once

#include "core/math/random.h"
#include "core/tasks/longer/draft/draft.h"

namespace lw {

/// Hangs so many dyads on a crank, with sizes at random that keep the transmission limit roughly, from the
/// assembled posture through `sweep`. Nothing if that fails.
std::optional<Draft> random_draft(std::size_t dyads, double sweep, const FitGoals& task, Random& random);

/// The same motion with two more links. A pin, or the traced point, is moved onto a new dyad that hangs from
/// the very place where it was. So the fit can only improve from there. Nothing if the new dyad does not
/// transmit well.
std::optional<Draft> grown(const Draft& draft, const FitGoals& task, Random& random);

} // namespace lw
