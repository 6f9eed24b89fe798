#pragma once

#include "core/study/study.h"

namespace lw {

/// A motion task with its poses moved as little as a linkage that works needs.
struct UsableDesign {
    Task task;
    LinkageShape linkage;
    PoseTolerance
        largest_shift; ///< Its position is that of the outline's corner that moves most, if there is one.
};

/// The linkage keeps the options' transmission limit. Where the body has an outline, it is that which moves
/// least. Poses that are marked exact stay, and tolerances are not looked at. Nothing for other kinds of
/// task, or if the search finds none.
std::optional<UsableDesign> nearest_usable_design(const Task& task, const SolveOptions& options = {});

} // namespace lw
