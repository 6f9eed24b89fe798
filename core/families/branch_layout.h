#pragma once

#include "core/families/four_bar/four_bar.h"

namespace lw {

/// How a four-bar's motion falls into branches and circuits.
struct BranchLayout {
    /// Empty if the linkage cannot be assembled, is rigid, or cannot be moved by this driver.
    std::vector<Branch> branches;
    /// The transmission angle is stationary at this input, and for a turning driver half a turn from it.
    std::optional<double> extreme_input;
    /// Two assemblies share each input. With two sliding joints there may be only one.
    bool two_assemblies = true;
    /// The change points at `extreme_input` fold the driver's joint onto the follower's pivot.
    bool folds = false;
    /// A length typical of the linkage.
    double scale = 1;
};

/// Works in closed form from one length, the span, on which closure alone depends: for a 4R, the distance
/// from the input joint to the output pivot. The loop closes while the span lies between two limits.
/// Crossing a limit is a dead point; touching one is a change point.
BranchLayout lay_out_branches(const FourBar& linkage);

/// The same for any turning driver whose span is least at the input `centre`, and whose square is a sinusoid.
BranchLayout lay_out_span(double centre, Interval values, Interval limits, double scale);

/// Within this of a fold, in radians or linkage sizes, the line of the closure is lost in rounding.
inline constexpr double fold_width = 1e-5;

/// The worst acute transmission angle between two inputs, given its sine.
double least_transmission(const BranchLayout& layout, const Branch& branch, Travel travel, Interval inputs,
                          const std::function<double(double)>& sine);

/// Rates are 0/0 at a change point, so near one they are interpolated from either side. `scale` is that of
/// the input.
std::optional<Rates> rates_past_change_points(const Branch& branch, double input, double scale,
                                              const std::function<std::optional<Rates>(double)>& plain);

/// Grashof's linkages are just those with two circuits. There must be a branch.
Grashof grashof_of(const std::vector<Branch>& branches);

} // namespace lw
