#pragma once

#include "core/tasks/longer/draft/postures.h"
#include "core/tasks/task_kind.h"

namespace lw {

/// What the corners of a task's regions are. Where it has none, they are kept as unknown fields.
enum class RegionForm { None, Points, Directions };

/// These read and write `require` of a task's object.
Requirements read_requirements(const Field& task, RegionForm form, UnknownFields& unknown);
void write_requirements(const Requirements& require, RegionForm form, Json& task);

/// These read and write `obstacles` of a task's object.
std::vector<Obstacle> read_obstacles(const Field& task);
void write_obstacles(const std::vector<Obstacle>& obstacles, Json& task);

/// These read and write `weight`, `exact` and `tolerance` of a pose's object.
Importance read_importance(const Field& pose, UnknownFields& unknown);
void write_importance(const Importance& importance, Json& pose);

} // namespace lw
