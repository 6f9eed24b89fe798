#include "core/drawing/mechanism/motion_overlays.h"

#include "core/drawing/mechanism/elements.h"
#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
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
                stage.add_line(coupler_curve(motion, run, stage.project()), style);
                any = true;
            }
        }
        if (any) {
            legend.push_back({same_circuit ? tr("Other branch") : tr("Other circuit"), style});
        }
    }
}

void draw_coloured_run(Stage& stage, const Motion& motion, double limit, Legend& legend) {
    const Run& run = motion.shown_run();
    const Style good = stage.pen(stage.palette().good, 1.8);
    const Style poor = stage.pen(stage.palette().bad, 3);
    const Polyline curve = coupler_curve(motion, run, stage.project());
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

Polyline coupler_curve(const Motion& motion, const Run& run, const Projector& project) {
    Polyline points;
    points.reserve(run.samples.size());
    for (const Posture& posture : run.samples) {
        points.push_back(project(posture.place_of(motion.traced)));
    }
    return points;
}

Box projected_bounds(const Projector& project, const Mechanism& mechanism,
                     std::span<const Posture> postures) {
    if (mechanism.space == Space::Spherical) {
        return Box::around(project(mechanism.sphere.centre), mechanism.sphere.radius * Vec2{1, 1});
    }
    Box box;
    for (const Posture& posture : postures) {
        box.include(bounds_of_elements(mechanism, posture));
        for (const Tracer& tracer : mechanism.tracers) {
            box.include(project(posture.place_of(tracer)));
        }
        for (const Joint& joint : mechanism.joints) {
            const JointPlace place = posture.place_of(joint);
            for (const double end : {joint.stroke.low, joint.stroke.high}) {
                box.include(
                    project((mechanism.is_planar() ? place.on_first : place.on_second) + end * place.axis));
            }
        }
    }
    return box;
}

void draw_links(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    if (mechanism.is_planar()) {
        draw_flat_links(stage, mechanism, posture);
    } else {
        draw_solid_links(stage, stage.project(), mechanism, posture);
        draw_gears(stage, mechanism, posture);
    }
}

void draw_outline(Stage& stage, const Mechanism& mechanism, const Posture& posture, Colour colour,
                  Dash dash) {
    mechanism.is_planar()
        ? draw_ghost(stage, mechanism, posture, colour, dash)
        : draw_wire_links(stage, stage.project(), mechanism, posture, stage.pen(colour, 1, dash));
}

void draw_coupler_curves(Stage& stage, const Motion& motion, double limit, Legend& legend) {
    const Palette& palette = stage.palette();
    const Run& run = motion.shown_run();
    stage.begin_layer("coupler curve");
    if (stage.overlays().transmission && motion.has_transmission) {
        draw_coloured_run(stage, motion, limit, legend);
    } else {
        legend.push_back(
            {tr("Path"), stage.pen(motion.has_transmission ? palette.faint : palette.good, 1.8)});
        stage.add_line(coupler_curve(motion, run, stage.project()), legend.back().line);
    }
    if (stage.overlays().branches) {
        draw_other_runs(stage, motion, legend);
        for (const double input : run.branch.dead_points()) {
            const Pose2 at{stage.project()(motion.at(input).place_of(motion.traced))};
            stage.add(rounded_box(at, {stage.px(3.5), stage.px(3.5)}, 0),
                      stage.solid(palette.bad, palette.paper));
        }
    }
}

void draw_transmission_angle(Stage& stage, const Mechanism& mechanism, const Posture& posture, double limit) {
    const double radius = mechanism.is_planar() ? 30 : 40;
    const TransmissionAngle& angle = posture.transmission;
    const Projector& project = stage.project();
    const Colour colour = angle.value < limit ? stage.palette().bad : stage.palette().good;
    const Vec2 vertex = project(angle.vertex);
    Polyline sector;
    for (const Vec3& arm : arc_between(angle.first, angle.second, stage.px(radius))) {
        sector.push_back(vertex + project.along(arm));
    }
    stage.begin_layer("transmission angle");
    stage.add_line(sector, stage.pen(colour, 1.8));
    sector.push_back(vertex);
    stage.add(path_through(sector, true), stage.solid(colour.faded(0.2)));
    for (const Vec2 leg : {project.along(angle.first), project.along(angle.second)}) {
        stage.add_line(vertex + stage.px(5) * leg, vertex + stage.px(radius + 8) * leg, stage.pen(colour, 1));
    }
    reserve_joints(stage, mechanism, posture);
    stage.add_label(vertex, "μ " + format_angle(angle.value, 0), colour,
                    project.along(angle.first + angle.second), radius + 6);
}

} // namespace lw
