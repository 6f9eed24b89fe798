#include "core/tasks/motion/motion_aids.h"

#include "core/drawing/outlines.h"
#include "core/tasks/motion/solution_map.h"
#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Row by row, with each edge found by halving, since every sample is a linkage to judge.
void shade(Stage& stage, const std::function<bool(Vec2)>& inside, Colour colour) {
    const Box window = stage.viewport().window();
    const double height = 5 * stage.viewport().pixel;
    const int columns = static_cast<int>(stage.viewport().size.x / 22) + 1;
    for (int row = 0; row * height < window.y.length(); ++row) {
        const double top = window.y.high - row * height;
        const auto x_at = [&](int column) { return window.x.at(1.0 * column / columns); };
        std::optional<double> start;
        for (int column = 0; column <= columns + 1; ++column) {
            const bool here = column <= columns && inside({x_at(column), top - height / 2});
            if (here == start.has_value()) {
                continue;
            }
            Interval edge{x_at(std::max(column - 1, 0)), x_at(std::min(column, columns))};
            while (edge.length() > 2 * stage.viewport().pixel) {
                (inside({edge.middle(), top - height / 2}) == here ? edge.high : edge.low) = edge.middle();
            }
            if (start) {
                stage.add(
                    path_through(std::array{Vec2{*start, top}, Vec2{edge.middle(), top},
                                            Vec2{edge.middle(), top - height}, Vec2{*start, top - height}},
                                 true),
                    {.fill = colour});
            }
            start = here ? std::optional(edge.middle()) : std::nullopt;
        }
    }
}

} // namespace

void draw_partners(Stage& stage, const Solution& solution, const TaskTraits& traits, Legend& legend) {
    const std::optional<PivotChoice> choice = stage.overlays().loci ? pivot_choice(solution) : std::nullopt;
    const std::optional<PivotSurface> surface = PivotSurface::of(traits, stage.camera());
    if (!choice || !choice->held || !surface) {
        return;
    }
    const PairJudge::Pins held = choice->judge.pins_at(*choice->held);
    const auto works = [&](const Vec3& fixed) {
        return choice->judge.partners(held, choice->judge.pins_at(fixed));
    };
    const std::vector<std::vector<Vec3>>& curve = choice->curve;
    const Style band = stage.pen(stage.palette().tint(stage.palette().good, curve.empty() ? 0.2 : 0.4), 6);
    legend.push_back({tr("Second pivots without a defect"), band});
    stage.begin_layer("partners");
    if (curve.empty()) {
        shade(
            stage,
            [&](Vec2 at) {
                const std::optional<Vec3> fixed = surface->under(at, DyadEnd::Fixed);
                return fixed && works(*fixed);
            },
            stage.palette().good.faded(0.13));
    }
    for (const std::vector<Vec3>& part : curve) {
        Polyline stretch;
        for (std::size_t i = 0; i <= part.size(); ++i) {
            const bool good = i < part.size() && works(part[i]);
            const auto seen = [&](std::size_t k) { return surface->facing(part[k], DyadEnd::Fixed); };
            if (!stretch.empty() && (!good || (surface->on_sphere() && dot(seen(i), seen(i - 1)) < 0))) {
                stage.add_line(stretch, band);
                stretch.clear();
            }
            if (good) {
                stretch.push_back(surface->shown(seen(i), DyadEnd::Fixed));
            }
        }
    }
}

void draw_tolerances(Stage& stage, const Solved& solved, const std::vector<TolerantPose>& poses,
                     std::optional<double> radius, Legend& legend) {
    if (!stage.overlays().aids) {
        return;
    }
    const Projector& project = stage.project();
    const Palette& palette = stage.palette();
    const Style tolerance_zone = stage.solid(palette.pose.faded(0.14), palette.pose.faded(0.5));
    const Linkage* linkage = solved.linkage();
    bool any_moved = false;
    stage.begin_layer("tolerances");
    for (const auto& [frame, allowed, index] : poses) {
        const Vec2 origin = project(frame.position);
        stage.add(Circle{origin,
                         radius ? *radius * std::sin(acute(std::min(allowed.angle, pi))) : allowed.position},
                  tolerance_zone);
        Polyline wedge{origin};
        for (int step = -6; step <= 6; ++step) {
            wedge.push_back(origin + stage.px(pose_axis + 12) *
                                         project.along(frame.rotation(
                                             in_plane(direction(std::min(allowed.angle, pi) * step / 6)))));
        }
        stage.add(path_through(wedge, true), tolerance_zone);
        if (linkage == nullptr || !solved.motion || solved.motion->shown != linkage->verdict.branch ||
            poses.size() > most_poses_in_full) {
            continue;
        }
        const Visit& visit = linkage->verdict.visits[index];
        if (visit.within_tolerance) {
            const Posture posture = solved.motion->at(visit.input);
            const Pose3 body = posture.place_of(solved.motion->body);
            const Vec2 at = project(radius ? posture.place_of(solved.motion->traced) : body.position);
            stage.add_line(
                std::array{origin, at, at + stage.px(pose_axis + 12) * project.along(body.rotation.x)},
                stage.pen(palette.good, 1.4));
            any_moved = true;
        }
    }
    if (any_moved) {
        legend.push_back({tr("Moved pose"), stage.pen(palette.good, 1.4)});
    }
}

} // namespace lw
