#pragma once

#include "core/study/task.h"

#include <QString>

#include <optional>
#include <vector>

namespace lw {

/// One of the outlines in a task.
struct ShapeId {
    enum class Kind { Body, Obstacle, Link };

    Kind kind = Kind::Body;
    std::size_t index = 0; ///< Among the obstacles, or among the outlines of the sketch.

    bool operator==(const ShapeId&) const = default;
};

/// A guided body is listed even while it has no corners.
std::vector<ShapeId> shapes_in(const Task& task);

Polyline& corners_of(Task& task, ShapeId shape);
const Polyline& corners_of(const Task& task, ShapeId shape);

QString name_of(const Task& task, ShapeId shape);

/// With fewer, it is no longer there.
std::size_t fewest_corners(const Task& task, ShapeId shape);

/// Why it cannot have these corners, if it cannot.
std::optional<QString> fault_of(const Task& task, ShapeId shape, const Polyline& corners);

void remove_shape(Task& task, ShapeId shape);

/// To start from: a rectangle round the link's holes, or one bend beside its middle.
LinkOutline first_outline(const Mechanism& mechanism, LinkId link, bool is_bent);

struct ReadyShape {
    QString name;
    Polyline corners; ///< About one unit across.
};

std::vector<ReadyShape> ready_bodies();

} // namespace lw
