#pragma once

#include "core/study/design.h"
#include "core/tasks/task_report.h"
#include "core/tasks/task_scene.h"

#include <stop_token>

namespace lw {

/// The same task and options give the same solution. No linkage is a result too, with the reason in `notes`.
Solution solve(const Task& task, const SolveOptions& options = {});

/// Drives any linkage through a task. The solution has none if it cannot move as the task asks.
Solution measure_on(const Task& task, const LinkageShape& shape,
                    double transmission_limit = usual_transmission_limit, const PartSettings& parts = {});

struct Building;

/// A design with all that follows from it.
struct Study {
    Design design; ///< Its `chosen` is the solution's.
    Solution solution;
    std::optional<Motion> motion{};               ///< Of the chosen linkage.
    CycleForces forces{};                         ///< Only a sketch has any.
    std::optional<Summary> summary{};             ///< Of a sketch that moves.
    std::optional<Solution> on_kept_task{};       ///< A sketch, measured on the task that it is to do.
    std::vector<std::optional<Linkage>> pinned{}; ///< Each measured on the task as it is now, if it can be.

    std::shared_ptr<const Building> building{}; ///< Of a planar linkage.

    /// A task with its solution. It refers into the study.
    struct Part {
        const Task& task;
        Solved solved;

        std::unique_ptr<TaskScene> scene() const;
        std::unique_ptr<TaskReport> report() const;
    };

    /// The design's own task, and then any that its sketch is measured on.
    std::vector<Part> parts() const;

    // These are of the last part, which is the one that judges the linkage.
    Solved solved() const { return {on_kept_task ? *on_kept_task : solution, motion, forces, design.unit}; }
    const Linkage* linkage() const { return solved().linkage(); }
    double size() const { return solved().solution.size; }
};

/// Solves a design and traces its chosen linkage. The options' own `chosen`, limit, unit and parts are not
/// read.
Study study(Design design, SolveOptions options = {});

/// Traces the chosen linkage of a solution that is known. A preview leaves out what is too slow for a drag.
Study study_of(Design design, Solution solution, bool preview = false);

/// The study of a design that has the task of `earlier` and one of its linkages, which needs no solving.
std::optional<Study> reuse_study(const Design& design, const Study& earlier);

/// Fits the design's sketch to the task that it is measured on. If that fails, the last note says why.
Solution fit_sketch(const Design& design, SolveOptions options = {});

/// The study's linkage at an input, as a sketch that is measured on the same task. It must have a motion.
SketchTask sketch_of(const Study& study, double input);

} // namespace lw
