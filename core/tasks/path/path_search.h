#pragma once

#include "core/tasks/path/measure_path.h"

namespace lw {

struct PathFit {
    std::vector<LinkageShape> best{}; ///< A few that differ.
    std::optional<LinkageShape> followed{};
};

/// Whether the task leaves its limits to the search.
bool has_usual_limits(const PathTask& task);

/// `options.chosen`, if it is to be followed, is refined where it is; in a preview nothing else is then
/// searched for. `on_best` hears of the best so far.
PathFit search_path(const PathTask& task, const PathSet& path, const SolveOptions& options,
                    const std::function<void(const PathFit&)>& on_best);

} // namespace lw
