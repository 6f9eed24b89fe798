#pragma once

#include "core/tasks/four_bar/four_bar_task.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/motion/space/space_task.h"
#include "core/tasks/path/path_task.h"
#include "core/tasks/sketch/sketch_task.h"

namespace lw {

/// This is the one list of the kinds of task.
using Task = std::variant<PlanarMotionTask, FourBarTask, FunctionTask, PathTask, SketchTask,
                          SphericalMotionTask, SpatialMotionTask>;

std::string_view kind_of(const Task& task);
TaskTraits task_traits(const Task& task);

/// Null for a task that only analyses.
const Requirements* requirements_of(const Task& task);
Requirements* requirements_of(Task& task);

/// Null unless the task is planar, and can be done with more than four links.
const LinkChoice* link_choice_of(const Task& task);
LinkChoice* link_choice_of(Task& task);

/// Null for a kind of task that is never planar.
const std::vector<Obstacle>* obstacles_of(const Task& task);
std::vector<Obstacle>* obstacles_of(Task& task);

Json task_json(const Task& task);
Task read_task(const Field& field);

} // namespace lw
