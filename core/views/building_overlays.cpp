#include "core/views/building_overlays.h"

#include "core/drawing/outlines.h"
#include "core/study/building.h"
#include "core/text/tr.h"

namespace lw {
namespace {

void for_each_obstacle(const Study& study, const auto& visit) {
    for (const Study::Part& part : study.parts()) {
        if (const std::vector<Obstacle>* obstacles = obstacles_of(part.task);
            obstacles != nullptr && task_traits(part.task).space == Space::Planar) {
            std::ranges::for_each(*obstacles, visit);
        }
    }
}

void draw_regions(Stage& stage, const std::vector<Region>& regions, Colour fill, const std::string& name,
                  Legend& legend) {
    for (const Region& region : regions) {
        stage.add(path_through(region.slit_ring(), true), {.fill = fill});
    }
    if (!regions.empty()) {
        legend.push_back({name, stage.pen(fill, 8)});
    }
}

void draw_obstacle(Stage& stage, const Obstacle& obstacle) {
    const Palette& palette = stage.palette();
    stage.add(path_through(obstacle.outline, true),
              {palette.faint, stage.px(1.2),
               palette.faint.faded(obstacle.blocks == Blocks::All ? 0.45 : 0.28),
               obstacle.blocks == Blocks::Links ? Dash::Dashed : Dash::Solid});
}

void draw_slabs(Stage& stage, const Slabs& slabs, const Posture& posture, const Style& style) {
    for (const Slab& slab : slabs) {
        stage.add(rounded_hull(corners_at(slab, posture), std::max(slab.radius, stage.px(1))), style);
    }
}

void draw_nearest_mark(Stage& stage, Vec2 at) {
    stage.add(rounded_box({at, pi / 4}, stage.px(3) * Vec2{1, 1}, 0),
              stage.solid(stage.palette().ink, stage.palette().paper));
}

void draw_cross(Stage& stage, Vec2 at, const std::string& label) {
    const Palette& palette = stage.palette();
    stage.add(Circle{at, stage.px(7)}, stage.solid(palette.paper, palette.bad, 1.6));
    for (const Vec2 arm : {stage.px(3) * Vec2{1, 1}, stage.px(3) * Vec2{1, -1}}) {
        stage.add_line(at - arm, at + arm, stage.pen(palette.bad, 1.8));
    }
    stage.add_label(at, label, palette.bad, {-1, -1}, 10);
}

} // namespace

void draw_surroundings(Stage& stage, const Study& study, Legend& legend) {
    const Palette& palette = stage.palette();
    if (study.building && stage.overlays().swept_area && stage.overlays().aids) {
        stage.begin_layer("swept area");
        draw_regions(stage, study.building->swept_by_body, palette.pose.faded(0.13), tr("Swept by the body"),
                     legend);
        draw_regions(stage, study.building->swept_by_links, palette.input.faded(0.12),
                     tr("Swept by the links"), legend);
        if (study.building->clearance && !study.building->clearance->first_contact) {
            legend.push_back({tr("Least clearance"), {}, draw_nearest_mark});
        }
    }
    stage.begin_layer("obstacles");
    for_each_obstacle(study, [&](const Obstacle& obstacle) { draw_obstacle(stage, obstacle); });
    if (study.building && study.building->spread && stage.overlays().aids) {
        stage.begin_layer("band as made");
        draw_regions(stage, study.building->spread->band, palette.good.faded(0.3), tr("Path as made"),
                     legend);
    }
}

void draw_building_marks(Stage& stage, const Study& study, const Posture& posture) {
    if (!study.building) {
        return;
    }
    const Palette& palette = stage.palette();
    stage.begin_layer("contacts");
    if (const std::optional<Clearance>& clearance = study.building->clearance;
        clearance && clearance->first_contact) {
        draw_cross(stage, clearance->first_contact->gap.point, tr("first contact"));
    } else if (clearance && stage.overlays().swept_area && stage.overlays().aids) {
        const Gap& gap = clearance->least.gap;
        const Vec2 foot = gap.point - gap.distance * gap.normal;
        stage.add_line(gap.point, foot, stage.pen(palette.ink, 1.4));
        draw_nearest_mark(stage, foot);
    }
    if (const std::optional<Stacking>& stacking = study.building->stacking;
        stacking && !stacking->stack.clashes.empty() && stage.overlays().aids) {
        const Clash& clash = stacking->stack.clashes.front();
        draw_slabs(stage, clash.slabs, posture, stage.pen(palette.bad, 1.2, Dash::Dashed));
        draw_slabs(stage, clash.other_slabs, posture, stage.pen(palette.bad, 2));
    }
}

Box obstacle_bounds(const Study& study) {
    Box box;
    for_each_obstacle(study, [&](const Obstacle& obstacle) { box.include(bounds_of(obstacle.outline)); });
    return box;
}

} // namespace lw
