#pragma once

#include "core/tasks/miss_tally.h"
#include "core/tasks/motion/space/skew_dyads.h"

namespace lw {

/// Searches for four-bars that work, where the poses need not or cannot be met exactly.

/// How a pose without a tolerance is taken, unless it is marked exact.
enum class PlainPoses { Exact, Fitted };

struct PoseFit {
    std::vector<Linkage>
        linkages; ///< Without defects, meeting the requirements and the tolerances, by least error.
    std::vector<Linkage> outside; ///< The same, but for breaking a tolerance or missing an exact pose.
    MissTally tally;
};

/// `options.chosen`, if it is to be followed, is refined where it is and comes back in `followed`; in a
/// preview nothing else is then searched for. `on_best` hears of the best so far.
struct PoseSearch {
    const Requirements& require;
    PlainPoses plain;
    const SolveOptions& options;
    std::vector<SpacePick> picks{}; ///< At most two pivots to hold; in the plane z is zero.
    std::function<void(const PoseFit&)> on_best{};
    std::optional<LinkageShape> followed{};
};

PoseFit fit_poses(const PoseSet& poses, PoseSearch& search);
PoseFit fit_poses(const SpacePoseSet& poses, const Pivot& pivot, PoseSearch& search);

/// Whether a linkage meets the exact poses and stays within the tolerances.
bool keeps_to(const Linkage& linkage, const Repeats& repeats, const std::vector<Importance>& importance,
              PlainPoses plain, double size);

bool has_tolerances(const std::vector<Importance>& importance);

/// By defect, then by weighted error. Those that are exact keep their order.
void rank_by_error(std::vector<Linkage>& linkages, const std::vector<Importance>& of_each,
                   const std::vector<std::size_t>& first_use, double size);

} // namespace lw
