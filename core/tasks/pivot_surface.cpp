#include "core/tasks/pivot_surface.h"

#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
#include "core/tasks/task_scene.h"
#include "core/text/tr.h"

namespace lw {

std::optional<PivotSurface> PivotSurface::of(const TaskTraits& traits, const Camera& camera) {
    PivotSurface surface{Projector(traits.sphere_radius ? camera : front_view)};
    surface.radius_ = traits.sphere_radius;
    surface.first_ = traits.region_frame.value_or(Pose3{});
    return traits.region_frame ? std::optional(surface) : std::nullopt;
}

Vec2 PivotSurface::shown(const Vec3& point, DyadEnd end) const {
    const Vec3 in_world = end == DyadEnd::Fixed ? point : first_.to_world(point);
    return project_(radius_ ? *radius_ * unit(in_world) : in_world);
}

std::optional<Vec3> PivotSurface::under(Vec2 at, DyadEnd end) const {
    Vec3 point = project_.level_with({}, at);
    if (radius_) {
        point = (1 / *radius_) * point;
        if (dot(point, point) > 1) {
            return std::nullopt;
        }
        point = point + std::sqrt(1 - dot(point, point)) * project_.toward_eye();
    }
    return end == DyadEnd::Fixed ? point : first_.inverse().to_world(point);
}

Vec3 PivotSurface::facing(const Vec3& point, DyadEnd end) const {
    return radius_ && project_.nearness(end == DyadEnd::Fixed ? point : first_.rotation(point)) < 0 ? -point
                                                                                                    : point;
}

Polyline PivotSurface::outline(const PivotRegion& region, DyadEnd end) const {
    Polyline points;
    for (std::size_t i = 0; i < region.size(); ++i) {
        for (const Vec3& point :
             radius_ ? arc_between(region[i], region[(i + 1) % region.size()], 1) : std::vector{region[i]}) {
            points.push_back(shown(point, end));
        }
    }
    return points;
}

void draw_regions(Stage& stage, const TaskTraits& traits, const Requirements& require, Legend& legend) {
    const std::optional<PivotSurface> surface = PivotSurface::of(traits, stage.camera());
    if (!surface) {
        return;
    }
    stage.begin_layer("regions");
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        if (const PivotRegion& region = end == DyadEnd::Fixed ? require.fixed_region : require.moving_region;
            !region.empty()) {
            Style style = stage.pen(locus_colour(stage, end), 1, Dash::Dashed);
            legend.push_back(
                {end == DyadEnd::Fixed ? tr("Region of fixed pivots") : tr("Region of moving pivots"),
                 style});
            style.fill = style.stroke.faded(0.09);
            stage.add(path_through(surface->outline(region, end), true), style);
        }
    }
}

} // namespace lw
