#include "ui/workspaces/shapes/task_shapes.h"

#include "core/math/geometry/convex.h"
#include "render/qt_text.h"

#include <QObject>

namespace lw {
namespace {

auto& outlines_in(auto& task) {
    return std::get<SketchTask>(task).mechanism.outlines;
}

auto& corners_in(auto& task, ShapeId shape) {
    if (shape.kind == ShapeId::Kind::Body) {
        return std::get<PlanarMotionTask>(task).body;
    }
    return shape.kind == ShapeId::Kind::Link ? outlines_in(task)[shape.index].points
                                             : (*obstacles_of(task))[shape.index].outline;
}

bool is_bent(const Task& task, ShapeId shape) {
    return shape.kind == ShapeId::Kind::Link && outlines_in(task)[shape.index].is_bent;
}

} // namespace

std::vector<ShapeId> shapes_in(const Task& task) {
    std::vector<ShapeId> shapes(std::holds_alternative<PlanarMotionTask>(task) ? 1 : 0);
    for (std::size_t i = 0; obstacles_of(task) != nullptr && i < obstacles_of(task)->size(); ++i) {
        shapes.push_back({ShapeId::Kind::Obstacle, i});
    }
    for (std::size_t i = 0; std::holds_alternative<SketchTask>(task) && i < outlines_in(task).size(); ++i) {
        shapes.push_back({ShapeId::Kind::Link, i});
    }
    return shapes;
}

Polyline& corners_of(Task& task, ShapeId shape) {
    return corners_in(task, shape);
}

const Polyline& corners_of(const Task& task, ShapeId shape) {
    return corners_in(task, shape);
}

QString name_of(const Task& task, ShapeId shape) {
    if (shape.kind != ShapeId::Kind::Link) {
        return shape.kind == ShapeId::Kind::Body ? QObject::tr("Body")
                                                 : QObject::tr("Obstacle %1").arg(shape.index + 1);
    }
    return (is_bent(task, shape) ? QObject::tr("Bends of %1") : QObject::tr("Outline of %1"))
        .arg(qt(std::get<SketchTask>(task).mechanism.link_name(outlines_in(task)[shape.index].link)));
}

std::size_t fewest_corners(const Task& task, ShapeId shape) {
    return is_bent(task, shape) ? 1 : 3;
}

std::optional<QString> fault_of(const Task& task, ShapeId shape, const Polyline& corners) {
    if (corners.size() > limits::corners) {
        return QObject::tr("A shape has at most %1 corners.").arg(limits::corners);
    }
    // A body from a file may cross itself already, and must stay open to repair.
    const bool may_cross =
        is_bent(task, shape) || (shape.kind == ShapeId::Kind::Body && !corners_of(task, shape).empty() &&
                                 outline_fault(corners_of(task, shape)));
    const std::optional<std::string> fault = may_cross ? std::nullopt : outline_fault(corners);
    return fault ? std::optional(
                       QObject::tr("These corners are not used yet, because the outline %1.").arg(qt(*fault)))
                 : std::nullopt;
}

void remove_shape(Task& task, ShapeId shape) {
    const auto index = static_cast<std::ptrdiff_t>(shape.index);
    if (shape.kind == ShapeId::Kind::Body) {
        corners_of(task, shape).clear();
    } else if (shape.kind == ShapeId::Kind::Link) {
        outlines_in(task).erase(outlines_in(task).begin() + index);
    } else {
        obstacles_of(task)->erase(obstacles_of(task)->begin() + index);
    }
}

LinkOutline first_outline(const Mechanism& mechanism, LinkId link, bool is_bent) {
    Polyline points = mechanism.points_of(link);
    std::ranges::transform(mechanism.joints_on(link), std::back_inserter(points),
                           [&](std::size_t joint) { return flat(mechanism.joints[joint].point); });
    const double margin = part_sizes(mechanism, {}).link_width;
    const Vec2 first = points.empty() ? Vec2{} : points.front();
    const Vec2 far = points.empty()
                         ? Vec2{}
                         : std::ranges::max(points, {}, [&](Vec2 point) { return distance(point, first); });
    const Pose2 frame{first, angle_of(far - first)};
    Box box = Box::around({}, {margin, margin});
    std::ranges::for_each(points, [&](Vec2 point) {
        box.include(Box::around(frame.to_body(point), {margin, margin}));
    });
    Polyline corners =
        is_bent ? Polyline{{box.x.middle(), box.x.length() / 5}}
                : Polyline{box.low(), {box.x.high, box.y.low}, box.high(), {box.x.low, box.y.high}};
    std::ranges::transform(corners, corners.begin(), [&](Vec2 corner) { return frame.to_world(corner); });
    return {link, corners, is_bent};
}

std::vector<ReadyShape> ready_bodies() {
    Polyline wheel;
    for (int i = 0; i < 24; ++i) {
        wheel.push_back(0.4 * direction(radians(15 * i)));
    }
    return {{QObject::tr("Box"), {{-0.5, -0.25}, {0.5, -0.25}, {0.5, 0.25}, {-0.5, 0.25}}},
            {QObject::tr("Lid"), {{0, -0.05}, {1.5, -0.05}, {1.5, 0.05}, {0, 0.05}}},
            {QObject::tr("Arrow"), {{-0.3, -0.2}, {0.4, -0.2}, {0.7, 0}, {0.4, 0.2}, {-0.3, 0.2}}},
            {QObject::tr("Bucket"), {{0, 0.3}, {-0.1, 0}, {0.1, -0.3}, {0.9, -0.3}, {0.5, 0}, {0.3, 0.3}}},
            {QObject::tr("Wheel"), wheel}};
}

} // namespace lw
