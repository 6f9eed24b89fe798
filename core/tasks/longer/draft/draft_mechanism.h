#pragma once

#include "core/families/linkage.h"
#include "core/tasks/longer/draft/draft.h"

namespace lw {

// Between a draft, in its task's reduced units, and a mechanism in the world.

/// The mechanism must have what its task measures: a tracer, a body or dials. The draft has no inputs yet.
Draft draft_of(const Mechanism& mechanism, const FitGoals& task, bool is_sketch);

/// Gives a draft the inputs at which its linkage was measured. `assembled` is that linkage's input as it
/// stands in the draft.
void take_inputs(Draft& draft, const Linkage& measured, double assembled, const FitGoals& task);

/// The mechanism from which the draft was made, with the draft's dimensions.
Mechanism with_dimensions(Mechanism mechanism, const Draft& draft, const FitGoals& task);

/// A draft that the search made, with its links and joints numbered in the order in which they are placed.
Mechanism mechanism_of(Draft draft, const FitGoals& task);

/// Adds the tracer, the body or the dials that a task needs, if the sketch has none.
Mechanism prepared_for(Mechanism sketch, const FitGoals& task);

/// Widens the limits that the designer has not set, so that they allow the sketch as it is.
void allow_sketch(FitGoals& task, const Mechanism& sketch, const Requirements& require);

} // namespace lw
