#pragma once

#include "core/drawing/legend.h"
#include "core/tasks/task_kind.h"

namespace lw {

/// Where a task's pivots lie and how they are seen: in the plane or on a sphere, the moving ones as they
/// stand at the first pose.
class PivotSurface {
public:
    /// Nothing for a task that has no regions.
    static std::optional<PivotSurface> of(const TaskTraits& traits, const Camera& camera);

    bool on_sphere() const { return radius_.has_value(); }
    Vec2 shown(const Vec3& point, DyadEnd end) const;

    /// On the near side of a sphere, and nothing beside it.
    std::optional<Vec3> under(Vec2 at, DyadEnd end) const;

    /// On a sphere, by the end of the axis that faces the eye.
    Vec3 facing(const Vec3& point, DyadEnd end) const;

    Polyline outline(const PivotRegion& region, DyadEnd end) const;

private:
    explicit PivotSurface(const Projector& project) : project_(project) {}

    Projector project_;
    Pose3 first_;
    std::optional<double> radius_;
};

void draw_regions(Stage& stage, const TaskTraits& traits, const Requirements& require, Legend& legend);

} // namespace lw
