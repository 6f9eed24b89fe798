#pragma once

#include "core/drawing/stage.h"
#include "core/tasks/longer/link_choice.h"
#include "core/tasks/motion/pair_judge.h"
#include "core/tasks/task_kind.h"

namespace lw {

struct TaskPose {
    Pose2 pose;
    Importance importance{};
    UnknownFields unknown{};

    bool operator==(const TaskPose&) const = default;
};

/// One end of a dyad, placed by the designer: a fixed pivot in world coordinates, a moving one in the body's.
struct PivotPick {
    DyadEnd end = DyadEnd::Fixed;
    Vec2 point;
    /// Where the other end should be near, if the poses leave it a choice.
    std::optional<Vec2> partner{};

    bool operator==(const PivotPick&) const = default;
};

/// Guide a body through poses, in order.
struct PlanarMotionTask {
    static constexpr std::string_view kind = "planar-motion";

    std::vector<TaskPose> poses;
    std::vector<PivotPick> picks{}; ///< Fixed pivots before moving ones, as a file lists them.
    Polyline body{};                ///< Its outline, in its own coordinates.
    Requirements require{};
    LinkChoice link_choice{};
    std::vector<Obstacle> obstacles{};
    UnknownFields unknown{};

    std::vector<Pose2> plain_poses() const;

    bool operator==(const PlanarMotionTask&) const = default;
};

struct MeasuredDyad {
    Dyad dyad;
    double error = 0; ///< The largest departure from its constraint over the poses.
};

/// The point about which the body turns from one pose to another.
struct Pole {
    PosePair poses;
    Vec2 point;
};

/// The places where the pivots of four poses can be, each polyline in order along its curve.
struct BurmesterCurves {
    std::vector<Polyline> centre; ///< Fixed pivots, in the world.
    std::vector<Polyline> circle; ///< Moving pivots, in the body.
};

/// The circle of sliders of three poses. It is a straight line if two of them have the same angle.
using SliderCircle = std::variant<Circle, Line>;

/// Where a pivot's partner is at infinity, which makes the dyad slide.
struct SliderLoci {
    std::optional<SliderCircle> slider_circle{}; ///< Three poses; in the body.
    std::optional<SliderCircle> block_circle{};  ///< Three poses; in the world.
    std::optional<Vec2> slider_point{};          ///< Four poses; in the body.
    std::optional<Vec2> block_point{};           ///< Four poses; in the world.
};

struct PlanarMotionDetails {
    PivotFreedom freedom = PivotFreedom::None;
    std::vector<MeasuredDyad> dyads{};
    std::vector<PivotPick> picks{};
    std::vector<std::optional<Dyad>> picked{}; ///< What each of the task's picks became.
    std::optional<BurmesterCurves> curves{};
    std::vector<Pole> poles{};
    SliderLoci sliders{};
    std::optional<PairJudge> judge{};
};

/// A dyad that is in view with its moving pivot at the first pose, and the pick that it came from, if any.
struct PlacedDyad {
    Dyad dyad;
    std::optional<std::size_t> pick;
};

/// The picked dyads and those of the chosen linkage; none if the poses leave no choice.
std::vector<PlacedDyad> adjustable_dyads(const Solution& solution);

/// A dyad's two ends with the marks of their curves, joined by a thin line.
void draw_dyad(Stage& stage, const Dyad& dyad, const Pose2& body);

// What `TaskKind` asks for.
TaskTraits traits_of(const PlanarMotionTask& task);
Importance importance_of(const PlanarMotionTask& task, std::size_t index);
void scale(PlanarMotionTask& task, double factor);
Solution solve_task(const PlanarMotionTask& task, const SolveOptions& options);
Solution measure_task(const PlanarMotionTask& task, const LinkageShape& shape);
void read(const Field& field, PlanarMotionTask& task);
void write(const PlanarMotionTask& task, Json& object);
UnknownList unknown_fields_of(const PlanarMotionTask& task);
std::unique_ptr<TaskScene> scene_of(const PlanarMotionTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const PlanarMotionTask& task, const Solved& solved);

} // namespace lw
