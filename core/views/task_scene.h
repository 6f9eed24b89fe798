#pragma once

#include "core/drawing/legend.h"
#include "core/study/study.h"
#include "core/tasks/motion/space/space_task_scene.h"
#include "core/tasks/task_marks.h"

/// What each kind of task adds to a scene: things behind the linkage, marks over it, and its own extent.
namespace lw {

/// A dyad that is in view with its moving pivot at the first pose, and the pick that it came from, if any.
struct PlacedDyad {
    Dyad dyad;
    std::optional<std::size_t> pick;
};

/// The picked dyads and those of the chosen linkage; none if the poses leave no choice.
std::vector<PlacedDyad> adjustable_dyads(const Study& study);

/// A dyad's two ends with the marks of their curves, joined by a thin line.
void draw_dyad(Stage& stage, const Dyad& dyad, const Pose2& body);

void draw_task_backdrop(Stage& stage, const Study& study, const PlanarMotionTask& task, Legend& legend);
void draw_task_marks(Stage& stage, const Study& study, const PlanarMotionTask& task, const Posture* posture);
Box task_bounds(const PlanarMotionTask& task);

/// The points that a thumbnail marks.
Polyline task_points(const PlanarMotionTask& task);

void draw_task_marks(Stage& stage, const Study& study, const FunctionTask& task, const Posture* posture);

void draw_task_marks(Stage& stage, const Study& study, const PathTask& task, const Posture* posture);
Box task_bounds(const PathTask& task);
Polyline task_points(const PathTask& task);
void draw_task_backdrop(Stage& stage, const Study& study, const PathTask& task, Legend& legend);

void draw_task_backdrop(Stage& stage, const Study& study, const SketchTask& task, Legend& legend);
void draw_task_marks(Stage& stage, const Study& study, const SketchTask& task, const Posture* posture);

inline Box task_bounds(const FourBarTask& task) {
    return task.space == Space::Planar ? Box{{0, task.lengths.ground}, {0, 0}} : Box{};
}

template <class Kind>
concept SpaceTask = std::is_same_v<Kind, SphericalMotionTask> || std::is_same_v<Kind, SpatialMotionTask>;

template <SpaceTask Kind>
void draw_task_backdrop(Stage& stage, const Study& study, const Kind& /*task*/, Legend& legend) {
    draw_space_backdrop(stage, study, legend);
}
template <SpaceTask Kind>
void draw_task_marks(Stage& stage, const Study& study, const Kind& /*task*/, const Posture* posture) {
    draw_space_marks(stage, Projector(stage.camera()), study, posture);
}

// A kind of task that has nothing to add falls back on these.
void draw_task_backdrop(Stage& /*stage*/, const Study& /*study*/, const auto& /*task*/, Legend& /*legend*/) {}
void draw_task_marks(Stage& /*stage*/, const Study& /*study*/, const auto& /*task*/,
                     const Posture* /*posture*/) {}
Box task_bounds(const auto& /*task*/) {
    return {};
}
Polyline task_points(const auto& /*task*/) {
    return {};
}

} // namespace lw
