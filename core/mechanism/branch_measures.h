#pragma once

#include "core/families/branch_layout.h"
#include "core/families/linkage.h"
#include "core/mechanism/motion.h"

/// What is measured along a branch in the same way, whatever the linkage.
namespace lw {

using OfInput = std::function<double(double input)>;

/// Within this of a fold, in radians or linkage sizes, the line of the closure is lost in rounding.
inline constexpr double fold_width = 1e-5;

/// The worst acute transmission angle between two inputs, given its sine.
double least_transmission(const BranchLayout& layout, const Branch& branch, Travel travel, Interval inputs,
                          const OfInput& sine);

double mean_over(Interval inputs, const OfInput& value);

/// Rates are 0/0 at a change point, so near one they are interpolated from either side. `scale` is that of
/// the input.
std::optional<Rates> rates_past_change_points(const Branch& branch, double input, double scale,
                                              const std::function<std::optional<Rates>(double)>& plain);

/// Grashof's linkages are just those with two circuits. There must be a branch.
Grashof grashof_of(const std::vector<Branch>& branches);

/// The input at a fraction of a finite branch, spaced so that the linkage moves evenly: the output changes
/// like a square root near a dead point.
double evenly_along(const Branch& branch, double fraction);

} // namespace lw
