#pragma once

#include "core/drawing/view.h"
#include "core/dynamics/forces.h"
#include "core/fabrication/room/obstacle.h"
#include "core/tasks/solution.h"

namespace lw {

/// How much a pose or a point matters. Weights multiply squared errors.
struct Importance {
    std::optional<double> weight{};
    bool exact = false;
    std::optional<PoseTolerance> tolerance{};

    /// A repeat counts once, for as much as the more important of the two.
    void merge(const Importance& repeat) {
        weight = std::max(weight.value_or(1), repeat.weight.value_or(1));
        exact = exact || repeat.exact;
    }

    bool operator==(const Importance&) const = default;
};

void scale(Importance& importance, double factor);
void scale(Requirements& require, double factor, bool with_regions);

/// What code that serves every kind of task needs to know of one.
struct TaskTraits {
    Space space = Space::Planar;
    std::vector<bool Overlays::*>
        overlays{}; ///< Those that it offers, besides the grid, the path and its transmission.
    std::optional<double> sphere_radius{}; ///< If it is designed on a sphere about the origin.
    std::optional<Pose3>
        region_frame{}; ///< If its pivots can be kept to regions: the pose in which the moving one is drawn.
    TraceOptions trace{};
    std::optional<double>
        margin{}; ///< The pixels that its symbols and labels need round its bounds, if more than usual.
    bool is_sketch = false;         ///< It is its own linkage, so there is none to list or to choose.
    std::string_view measured_on{}; ///< The kind of the design's other task that a sketch is to do.
};

/// These and those of every task that lists four-bars.
std::vector<bool Overlays::*> linkage_overlays(std::vector<bool Overlays::*> own = {});

/// Those of a planar coupler curve.
inline const std::vector curve_overlays{&Overlays::cognates, &Overlays::inflection_circle,
                                        &Overlays::stationary_cubic};

/// What a task's own code sees of a study.
struct Solved {
    const Solution& solution;
    const std::optional<Motion>& motion; ///< Of the chosen linkage.
    const CycleForces& forces;           ///< Only a sketch has any.
    Unit unit;

    const Linkage* linkage() const { return solution.chosen_linkage(); }

    /// Whether the shown run passes a pose closely enough.
    bool is_reached(const Visit& visit) const;
};

/// Where along the shown run the driver is at a pose.
struct PoseMark {
    std::size_t pose = 0;
    double input = 0;
    bool reached = false; ///< If not, the shown run only passes the same input.
};

/// The poses whose input lies in the shown run's range. Of many poses a dozen, and of many points none.
std::vector<PoseMark> pose_marks(const Solved& solved);

class TaskScene;
class TaskReport;
using UnknownList = std::vector<const UnknownFields*>;

/// A kind of task is a value with these functions, and is listed in `Task`.
template <class Kind>
concept TaskKind =
    std::regular<Kind> && requires(Kind task, const SolveOptions& options, const LinkageShape& shape,
                                   const Solved& solved, const Field& field, Json& object) {
        // Its name in a file.
        { Kind::kind } -> std::convertible_to<std::string_view>;
        { traits_of(task) } -> std::same_as<TaskTraits>;
        // Of a pose or a point.
        { importance_of(task, std::size_t{}) } -> std::same_as<Importance>;
        // Multiplies its lengths, for a change of unit.
        scale(task, 1.0);
        { solve_task(task, options) } -> std::same_as<Solution>;
        // With just that linkage, driven through the task; or with none, if it cannot be.
        { measure_task(task, shape) } -> std::same_as<Solution>;
        read(field, task);
        write(task, object);
        { unknown_fields_of(task) } -> std::same_as<UnknownList>;
        // These keep references to both arguments.
        { scene_of(task, solved) } -> std::same_as<std::unique_ptr<TaskScene>>;
        { report_of(task, solved) } -> std::same_as<std::unique_ptr<TaskReport>>;
    };

/// Those of a task itself, and of each item of its lists.
UnknownList unknown_in(const auto& task, const auto&... lists) {
    UnknownList all{&task.unknown};
    (std::ranges::transform(lists, std::back_inserter(all), [](const auto& item) { return &item.unknown; }),
     ...);
    return all;
}

} // namespace lw
