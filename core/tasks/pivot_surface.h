#pragma once

#include "core/drawing/legend.h"
#include "core/drawing/stage.h"
#include "core/study/study.h"

namespace lw {

/// What helps from a solution to a working machine: regions, tolerances, partners and pinned linkages.

/// Where a task's pivots lie and how they are seen: in the plane or on a sphere, the moving ones as they
/// stand at the first pose.
class PivotSurface {
public:
    /// Nothing for a task that has no regions.
    static std::optional<PivotSurface> of(const Task& task, const Camera& camera);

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

/// The regions; and once a dyad is picked, where a second fixed pivot makes a linkage that works.
void draw_regions(Stage& stage, const Study& study, Legend& legend);
void draw_partners(Stage& stage, const Study& study, Legend& legend);

/// Each pose's tolerance, and where the chosen linkage has moved it to.
void draw_tolerances(Stage& stage, const Study& study, Legend& legend);

void draw_pinned(Stage& stage, const Study& study, Legend& legend);

/// A linkage at rest as thin lines, with its path.
void draw_preview(Stage& stage, const Linkage& linkage, Colour colour);

} // namespace lw
