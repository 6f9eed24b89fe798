#include "core/drawing/mechanism/vector_overlays.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/outlines.h"
#include "core/dynamics/statics.h"
#include "core/format/numbers.h"
#include "core/mechanism/instant_centres.h"
#include "core/text/tr.h"

namespace lw {
namespace {

constexpr double usual_arrow = 70; // pixels
constexpr double longest_arrow = 220;

struct Arrow {
    Vec3 at;
    Vec3 value;
};

using Arrows = std::function<std::vector<Arrow>(const Posture&)>;

void draw_head(Stage& stage, Vec2 tip, Vec2 along, Colour colour) {
    const Vec2 back = tip - stage.px(9) * along;
    stage.add(
        path_through(std::array{tip, back + stage.px(3.6) * perp(along), back - stage.px(3.6) * perp(along)},
                     true),
        stage.solid(colour));
}

/// To one scale for the whole cycle, which suits all but its peaks.
void draw_arrows(Stage& stage, const Motion& motion, const Posture& posture, const Arrows& arrows_at,
                 Colour colour) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    std::vector<double> sizes;
    for (std::size_t i = 0; i < samples.size(); i += 8) {
        double largest = 0;
        for (const Arrow& arrow : arrows_at(samples[i])) {
            largest = std::max(largest, norm(arrow.value));
        }
        sizes.push_back(largest);
    }
    std::sort(sizes.begin(), sizes.end());
    const double usual = sizes[sizes.size() * 2 / 3];
    const Projector project(motion.mechanism.in_space ? stage.camera() : front_view);
    for (const Arrow& arrow : usual > 0 ? arrows_at(posture) : std::vector<Arrow>{}) {
        const double pixels = std::min(usual_arrow * norm(arrow.value) / usual, longest_arrow);
        draw_arrow(stage, project(arrow.at),
                   project(arrow.at) + stage.px(pixels) * project.along(unit(arrow.value)), colour);
    }
}

/// Of each joint and tracer.
Arrows rate_arrows(const SketchTask& task, const Mechanism& mechanism,
                   Vec3 (BodyRates::*rate)(const Vec3&) const) {
    return [&task, &mechanism, rate](const Posture& posture) {
        std::vector<Arrow> arrows;
        const auto add = [&](LinkId link, const Vec3& point) {
            const Vec3 at = posture.displacements[link].to_world(point);
            arrows.push_back({at, (posture.link_rates[link].*rate)(at)});
        };
        for (std::size_t i = 0; i < task.joints.size() && posture.rates; ++i) {
            add(mechanism.joints[i].second, task.joints[i].point);
        }
        for (std::size_t i = 0; i < task.tracers.size() && posture.rates; ++i) {
            add(mechanism.tracers[i].link, task.tracers[i].point);
        }
        return arrows;
    };
}

/// The first tracer's link, or else any, that is not joined to the ground.
std::optional<LinkId> rolling_link(const Mechanism& mechanism) {
    const auto floats = [&](LinkId link) { return mechanism.links[link].role == LinkRole::Coupler; };
    if (!mechanism.tracers.empty() && floats(mechanism.tracers.front().link)) {
        return mechanism.tracers.front().link;
    }
    for (LinkId link = 0; link < mechanism.links.size(); ++link) {
        if (floats(link)) {
            return link;
        }
    }
    return std::nullopt;
}

void draw_centre(Stage& stage, Vec2 centre) {
    stage.add(Circle{centre, stage.px(5)},
              stage.solid(stage.palette().paper, stage.palette().fixed_locus, 1.6));
    stage.add(Circle{centre, stage.px(1.8)}, stage.solid(stage.palette().fixed_locus));
}

/// Those that are no pins. Of a large mechanism, only those with the ground.
void draw_instant_centres(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    const std::size_t count = mechanism.links.size();
    for (LinkId a = 0; a < (count <= 4 ? count : 1); ++a) {
        for (LinkId b = a + 1; b < count; ++b) {
            const bool joined =
                std::any_of(mechanism.joints.begin(), mechanism.joints.end(),
                            [&](const Joint& joint) { return joint.joins(a) && joint.joins(b); });
            const std::optional<Vec2> centre = joined ? std::nullopt : instant_centre(posture, a, b);
            if (!centre) {
                continue;
            }
            for (const Vec2 point : a == ground_link ? link_points(mechanism, b, posture) : Polyline{}) {
                stage.add_line(*centre, point,
                               stage.pen(stage.palette().fixed_locus.faded(0.55), 1, Dash::Dotted));
            }
            if (stage.viewport().window().contains(*centre)) {
                draw_centre(stage, *centre);
                stage.add_label(*centre,
                                (a == ground_link ? "" : mechanism.links[a].name + "–") +
                                    mechanism.links[b].name,
                                stage.palette().fixed_locus, {1, 1}, 7);
            }
        }
    }
}

Colour joint_force_colour(const Palette& palette) {
    return mix(palette.ink, palette.fixed_locus, 0.5);
}

void draw_forces(Stage& stage, const SketchTask& task, const Motion& motion, const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    const Palette& palette = stage.palette();
    const auto reactions = [&](const Posture& at) {
        std::vector<Arrow> arrows;
        for (std::size_t i = 0; at.statics && i < mechanism.joints.size(); ++i) {
            arrows.push_back({in_plane(joint_position(mechanism.joints[i], at)),
                              in_plane(at.statics->reactions[i].force)});
        }
        return arrows;
    };
    draw_arrows(stage, motion, posture, reactions, joint_force_colour(palette));
    for (const Load& load : task.loads) {
        const Vec2 at = place_of(load, mechanism, posture);
        if (load.force != Vec2{}) {
            const Vec2 tip = at + stage.px(load_arrow) * unit(load.force);
            draw_arrow(stage, at, tip, palette.ink, 2.6);
            stage.add_label(tip, format_number(norm(load.force), 3) + " N", palette.ink, load.force, 4);
        }
        if (load.torque != 0) {
            draw_turning_arrow(stage, at, 24, load.torque, palette.ink);
        }
    }
}

} // namespace

void draw_arrow(Stage& stage, Vec2 from, Vec2 to, Colour colour, double width) {
    if (distance(from, to) > stage.px(6)) {
        stage.add_line(from, to - stage.px(5) * unit(to - from), stage.pen(colour, width));
        draw_head(stage, to, unit(to - from), colour);
    }
}

void draw_turning_arrow(Stage& stage, Vec2 centre, double radius_pixels, double sense, Colour colour) {
    stage.add(arc({centre, stage.px(radius_pixels)}, -0.15 * pi, 1.3 * pi), stage.pen(colour, 1.8));
    const Vec2 end = direction(sense > 0 ? 1.15 * pi : -0.15 * pi);
    const Vec2 along = std::copysign(1, sense) * perp(end);
    draw_head(stage, centre + stage.px(radius_pixels) * end + stage.px(6) * along, along, colour);
}

void draw_still_overlays(Stage& stage, const SketchTask& task, const Motion& motion, Legend& legend) {
    const Palette& palette = stage.palette();
    const Overlays& shown = stage.overlays();
    stage.begin_layer("centrode");
    if (const std::optional<LinkId> link =
            shown.centrodes && !task.in_space ? rolling_link(motion.mechanism) : std::nullopt) {
        legend.push_back({tr("Fixed centrode"), stage.pen(palette.fixed_locus, 1.4)});
        for (const Polyline& line : centrodes_of(motion.shown_run(), *link).fixed) {
            stage.add_line(line, legend.back().line);
        }
        legend.push_back({tr("Moving centrode"), stage.pen(palette.moving_locus, 1.4)});
    }
    if (shown.velocities) {
        legend.push_back({tr("Velocity"), stage.pen(palette.input, 1.8)});
    }
    if (shown.accelerations) {
        legend.push_back({tr("Acceleration"), stage.pen(palette.pose, 1.8)});
    }
    if (shown.forces && !task.loads.empty()) {
        legend.push_back({tr("Joint force"), stage.pen(joint_force_colour(palette), 1.8)});
    }
}

void draw_moving_overlays(Stage& stage, const SketchTask& task, const Motion& motion,
                          const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    const Overlays& shown = stage.overlays();
    stage.begin_layer("overlays");
    if (const std::optional<LinkId> link =
            shown.centrodes && !task.in_space ? rolling_link(mechanism) : std::nullopt) {
        for (Polyline& line : centrodes_of(motion.shown_run(), *link).moving) {
            for (Vec2& point : line) {
                point = posture.links[*link].to_world(point);
            }
            stage.add_line(line, stage.pen(stage.palette().moving_locus, 1.4));
        }
        if (const std::optional<Vec2> centre = instant_centre(posture, ground_link, *link)) {
            draw_centre(stage, *centre);
        }
    }
    if (shown.instant_centres && !task.in_space) {
        draw_instant_centres(stage, mechanism, posture);
    }
    if (shown.velocities) {
        draw_arrows(stage, motion, posture, rate_arrows(task, mechanism, &BodyRates::velocity_at),
                    stage.palette().input);
    }
    if (shown.accelerations) {
        draw_arrows(stage, motion, posture, rate_arrows(task, mechanism, &BodyRates::acceleration_at),
                    stage.palette().pose);
    }
    if (shown.forces && !task.loads.empty()) {
        draw_forces(stage, task, motion, posture);
    }
}

} // namespace lw
