#pragma once

#include "core/tasks/path/path_task.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// A path as a linkage must follow it. Without timing, a point that repeats the one before counts once, and a
/// last point that repeats the first closes the path. The points of several laps are merged into one.
struct PathSet : Repeats {
    explicit PathSet(const PathTask& task);

    std::vector<Vec3> points; ///< On a sphere, unit vectors.
    std::vector<Importance> importance;
    std::vector<double> inputs; ///< Rising from the first point's; empty unless every point has one.
    bool closed = false;
    std::optional<double> laps; ///< Of a path that runs on past its start.
    bool on_sphere = false;
    double size = 1; ///< The task size.

    bool timed() const { return !inputs.empty(); }

    /// Whether its four-bars are a finite set that `every_four_bar` can find.
    bool fixes_four_bars(const PathTask& task) const {
        return !on_sphere && !timed() && task.linkage != PathLinkage::SliderCrank &&
               ((points.size() == 9 && task.fixed_pivots.empty()) ||
                (points.size() == 5 && task.fixed_pivots.size() == 2));
    }
};

/// Drives a four-bar along the path, on one branch and in order; with timing, from the best start and in the
/// better sense. Only one that meets timed points exactly in different assemblies has a defect. Nothing if it
/// cannot move, is of the wrong kind, or does not go round a closed path.
std::optional<Linkage> measure(const LinkageShape& shape, const PathSet& path);

/// How far the traced curve gets from the chord between two neighbouring points.
double chord_deviation_of(const Linkage& linkage, const PathSet& path);

} // namespace lw
