#include "core/drawing/mechanism/motion_overlays.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
#include "core/families/trace.h"
#include "core/format/numbers.h"
#include "core/text/tr.h"

namespace lw {
namespace {

void draw_other_runs(Stage& stage, const Motion& motion, Legend& legend) {
    const Colour colour = stage.palette().tint(stage.palette().faint, 0.8);
    for (const bool same_circuit : {true, false}) {
        const Style style = stage.pen(colour, 1, same_circuit ? Dash::Dashed : Dash::Dotted);
        bool any = false;
        for (const Run& run : motion.runs) {
            if (&run != &motion.shown_run() &&
                (run.branch.circuit == motion.shown_branch().circuit) == same_circuit) {
                stage.add_line(coupler_curve(run, stage.camera()), style);
                any = true;
            }
        }
        if (any) {
            legend.push_back({same_circuit ? tr("Other branch") : tr("Other circuit"), style});
        }
    }
}

void draw_coloured_run(Stage& stage, const Run& run, double limit, Legend& legend) {
    const Style good = stage.pen(stage.palette().good, 1.8);
    const Style poor = stage.pen(stage.palette().bad, 3);
    const Polyline curve = coupler_curve(run, stage.camera());
    Polyline stretch;
    for (std::size_t i = 0; i < run.samples.size(); ++i) {
        const Posture& here = run.samples[i];
        const Posture& next = run.samples[std::min(i + 1, run.samples.size() - 1)];
        const double margin = here.transmission.value - limit;
        const double next_margin = next.transmission.value - limit;
        stretch.push_back(curve[i]);
        if ((margin < 0) != (next_margin < 0)) {
            stretch.push_back(lerp(curve[i], curve[i + 1], margin / (margin - next_margin)));
        } else if (&next != &here) {
            continue;
        }
        stage.add_line(stretch, margin < 0 ? poor : good);
        stretch = {stretch.back()};
    }
    legend.push_back({tr("Path, μ ≥ {}", format_angle(limit)), good});
    legend.push_back({tr("Path, μ < {}", format_angle(limit)), poor});
}

} // namespace

Vec2 traced_point(const Posture& posture, const Projector& project) {
    return posture.places.empty() ? posture.body.position : project(posture.traced);
}

void draw_outline(Stage& stage, const Mechanism& mechanism, const Posture& posture, Colour colour,
                  Dash dash) {
    if (mechanism.in_space) {
        draw_wire_links(stage, Projector(stage.camera()), mechanism, posture, stage.pen(colour, 1, dash));
    } else {
        draw_ghost(stage, mechanism, posture, colour, dash);
    }
}

Polyline coupler_curve(const Run& run, const Camera& camera) {
    const Projector project(camera);
    Polyline points;
    points.reserve(run.samples.size());
    for (const Posture& posture : run.samples) {
        points.push_back(traced_point(posture, project));
    }
    return points;
}

void draw_ghosts_at_poses(Stage& stage, const Linkage& linkage, const Motion& motion, Colour colour) {
    stage.begin_layer("ghosts");
    for (const Posture& posture : postures_at_poses(linkage, motion)) {
        draw_outline(stage, motion.mechanism, posture, colour, Dash::Solid);
    }
}

void draw_coupler_curves(Stage& stage, const Motion& motion, double limit, Legend& legend) {
    const Palette& palette = stage.palette();
    const Run& run = motion.shown_run();
    stage.begin_layer("coupler curve");
    if (stage.overlays().transmission && motion.has_transmission) {
        draw_coloured_run(stage, run, limit, legend);
    } else {
        legend.push_back(
            {tr("Path"), stage.pen(motion.has_transmission ? palette.faint : palette.good, 1.8)});
        stage.add_line(coupler_curve(run, stage.camera()), legend.back().line);
    }
    if (stage.overlays().branches) {
        draw_other_runs(stage, motion, legend);
        for (const double input : run.branch.dead_points()) {
            const Pose2 at{traced_point(motion.at(input), Projector(stage.camera()))};
            stage.add(rounded_box(at, {stage.px(3.5), stage.px(3.5)}, 0),
                      stage.solid(palette.bad, palette.paper));
        }
    }
}

void draw_transmission_angle(Stage& stage, const TransmissionAngle& angle, double limit) {
    constexpr double radius = 30;
    const Colour colour = angle.value < limit ? stage.palette().bad : stage.palette().good;
    const bool anticlockwise = cross(angle.first, angle.second) > 0;
    Path sector = arc({angle.vertex, stage.px(radius)}, angle_of(anticlockwise ? angle.first : angle.second),
                      angle.value);
    stage.begin_layer("transmission angle");
    stage.add(sector, stage.pen(colour, 1.8));
    sector.vertices.push_back({angle.vertex});
    sector.closed = true;
    stage.add(sector, stage.solid(colour.faded(0.2)));
    for (const Vec2 leg : {angle.first, angle.second}) {
        stage.add_line(angle.vertex + stage.px(5) * leg, angle.vertex + stage.px(radius + 8) * leg,
                       stage.pen(colour, 1));
    }
    const Vec2 middle = unit(angle.first + angle.second);
    stage.add_label(angle.vertex, "μ " + format_angle(angle.value, 0), colour, middle, radius + 6);
}

} // namespace lw
