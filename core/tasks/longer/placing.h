#pragma once

#include "core/tasks/longer/draft/draft.h"

namespace lw {

/// The number of goals that `place_on_goals` works best with. For an untimed path they must be evenly spaced.
inline constexpr std::size_t placing_goals = 32;

/// The task with goals that suit `place_on_goals`.
FitGoals for_placing(const FitGoals& task);

enum class Placing { Freely, WhereItIs };

/// Finds where along `sweep` a draft does the task best. If it may, it then turns, scales, mirrors and shifts
/// the draft onto the goals. Its score is the rms error that is left, or infinite if it cannot move.
void place_on_goals(Draft& draft, Interval sweep, const FitGoals& even, Placing placing);

} // namespace lw
