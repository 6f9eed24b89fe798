#include "core/tasks/path/complete_path.h"

#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// With the better of its two drivers, unless the task says which pivot is the input's.
std::optional<Linkage> without_defect(const FourBar& four_bar, const PathTask& task, const PathSet& path) {
    std::optional<Linkage> best;
    const auto merit = [&](const Linkage& linkage) {
        return std::pair(misses_of(linkage, task.require).none(), linkage.verdict.min_transmission);
    };
    for (const FourBar& driven :
         task.fixed_pivots.empty() ? std::vector{four_bar, four_bar.swapped()} : std::vector{four_bar}) {
        const std::optional<Linkage> linkage = measure(driven, path);
        if (linkage && linkage->error.max < 10 * tolerance::same_root * path.size &&
            (!best || merit(*linkage) > merit(*best))) {
            best = linkage;
        }
    }
    return best;
}

} // namespace

void add_every_four_bar(const PathTask& task, const PathSet& path, const SolveOptions& options,
                        Solution& solution, std::vector<FourBar>& sound) {
    if (!path.fixes_four_bars(task)) {
        if (task.complete.value_or(false)) {
            solution.notes.push_back(
                tr("Every four-bar of pins can be found only for nine points with no given pivot, or for "
                   "five points with "
                   "both pivots, in the plane and without timing. These are the results of a search."));
        }
        return;
    }
    if (!task.complete.value_or(path.points.size() == 5)) {
        return;
    }
    const auto in_the_plane = [](const std::vector<Vec3>& points) {
        Polyline flattened(points.size());
        std::ranges::transform(points, flattened.begin(), [](const Vec3& point) { return flat(point); });
        return flattened;
    };
    const EveryFourBar every =
        every_four_bar(in_the_plane(path.points), in_the_plane(task.fixed_pivots), options);
    std::vector<std::optional<Linkage>> measured(every.real.size());
    for_each_index(
        measured.size(), [&](std::size_t i) { measured[i] = without_defect(every.real[i], task, path); },
        options.stop, options.threads);
    std::size_t usable = 0;
    for (const std::optional<Linkage>& linkage : measured) {
        if (linkage) {
            sound.push_back(linkage->four_bar());
            usable += linkage->verdict.min_transmission >= options.transmission_limit &&
                              misses_of(*linkage, task.require).none()
                          ? 1
                          : 0;
        }
    }
    solution.notes.push_back(tr("Real four-bars through these points: {}. Of those, without a defect: {}. "
                                "Usable within your limits: {}.",
                                every.real.size(), sound.size(), usable));
    solution.notes.push_back(
        every.lost == 0
            ? tr("All {} paths of the homotopy were followed to the end, so there is no other such four-bar.",
                 every.paths)
            : tr("Of the {} paths of the homotopy, {} did not reach a solution of their own, so a four-bar "
                 "may be missing. "
                 "Points in a special position, such as on one line or circle, have fewer solutions.",
                 every.paths, every.lost));
    solution.get<PathDetails>().every = every;
}

} // namespace lw
