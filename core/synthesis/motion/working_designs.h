#pragma once

#include "core/synthesis/motion/pose_fit.h"

namespace lw {

/// From the exact four-bars of a motion task, planar or spherical, to ones that work.

/// Runs one search for four-bars.
using RunSearch = std::function<PoseFit(PoseSearch&)>;

struct MotionContext {
    const Repeats& repeats;
    const std::vector<Importance>& importance;
    double size;
    const Requirements& require;
    const SolveOptions& options;
    PivotFreedom freedom;
    bool has_picks;
    Target target;
};

/// Leaves out the solution's linkages that miss a requirement. Then, where the poses are too many to meet, or
/// none that works is left and there is room to look for one, it searches, and adds what it finds. At last it
/// chooses, and says what to change if nothing works.
void make_it_work(Solution& solution, std::optional<LinkageShape> wanted, const MotionContext& context,
                  const RunSearch& run, std::size_t dyads, bool proposing);

/// A motion task with its poses moved as little as a linkage that works needs.
struct WorkingDesign {
    Task task;
    LinkageShape linkage;
    PoseTolerance largest_shift;
};

/// Poses that are marked exact stay, and tolerances are not looked at. Nothing for other kinds of task, or if
/// the search finds none.
std::optional<WorkingDesign> nearest_working_design(const Task& task, const SolveOptions& options = {});

} // namespace lw
