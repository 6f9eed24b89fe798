#include "core/drawing/mechanism/vector_overlays.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/outlines.h"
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

using Arrows = std::vector<Arrow>;

void draw_head(Stage& stage, Vec2 tip, Vec2 along, Colour colour) {
    const Vec2 back = tip - stage.px(9) * along;
    stage.add(
        path_through(std::array{tip, back + stage.px(3.6) * perp(along), back - stage.px(3.6) * perp(along)},
                     true),
        stage.solid(colour));
}

/// To one scale for the whole cycle, which suits all but its peaks.
void draw_arrows(Stage& stage, const Motion& motion, const Arrows& now,
                 const std::function<Arrows(std::size_t)>& at_sample, Colour colour) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    std::vector<double> sizes;
    for (std::size_t i = 0; i < samples.size(); i += 8) {
        double largest = 0;
        for (const Arrow& arrow : at_sample(i)) {
            largest = std::max(largest, norm(arrow.value));
        }
        sizes.push_back(largest);
    }
    std::sort(sizes.begin(), sizes.end());
    const double usual = sizes[sizes.size() * 2 / 3];
    const Projector& project = stage.project();
    for (const Arrow& arrow : usual > 0 ? now : Arrows{}) {
        const double pixels = std::min(usual_arrow * norm(arrow.value) / usual, longest_arrow);
        draw_arrow(stage, project(arrow.at),
                   project(arrow.at) + stage.px(pixels) * project.along(unit(arrow.value)), colour);
    }
}

/// Of each joint and tracer.
void draw_rates(Stage& stage, const Motion& motion, const Posture& posture,
                Vec3 (BodyRates::*rate)(const Vec3&) const, Colour colour) {
    std::vector<Tracer> points = motion.mechanism.tracers;
    for (const Joint& joint : motion.mechanism.joints) {
        points.push_back({joint.second, joint.point});
    }
    const auto arrows_at = [&](const Posture& at) {
        Arrows arrows;
        for (std::size_t i = 0; i < points.size() && !at.link_rates.empty(); ++i) {
            const Vec3 place = at.place_of(points[i]);
            arrows.push_back({place, (at.link_rates[points[i].link].*rate)(place)});
        }
        return arrows;
    };
    draw_arrows(
        stage, motion, arrows_at(posture),
        [&](std::size_t i) { return arrows_at(motion.shown_run().samples[i]); }, colour);
}

/// Whose centrodes are shown: the traced link, or else any, that is not joined to the ground.
std::optional<LinkId> rolling_link(const Stage& stage, const Motion& motion) {
    if (!stage.overlays().centrodes || !motion.mechanism.is_planar()) {
        return std::nullopt;
    }
    const auto floats = [&](LinkId link) { return motion.mechanism.role_of(link) == LinkRole::Coupler; };
    const auto any = std::ranges::find_if(motion.mechanism.links, floats, &Link::id);
    return floats(motion.traced.link)            ? motion.traced.link
           : any != motion.mechanism.links.end() ? std::optional(any->id)
                                                 : std::nullopt;
}

void draw_centre(Stage& stage, Vec2 centre) {
    stage.add(Circle{centre, stage.px(5)},
              stage.solid(stage.palette().paper, stage.palette().fixed_locus, 1.6));
    stage.add(Circle{centre, stage.px(1.8)}, stage.solid(stage.palette().fixed_locus));
}

/// Those that are no pins. Of a large mechanism, only those with the ground.
void draw_instant_centres(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    const std::size_t count = mechanism.links.size();
    for (std::size_t i = 0; i < (count <= 4 ? count : 1); ++i) {
        for (std::size_t j = i + 1; j < count; ++j) {
            const LinkId a = mechanism.links[i].id;
            const LinkId b = mechanism.links[j].id;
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
                stage.add_label(
                    *centre, (a == ground_link ? "" : mechanism.link_name(a) + "–") + mechanism.link_name(b),
                    stage.palette().fixed_locus, {1, 1}, 7);
            }
        }
    }
}

Colour joint_force_colour(const Palette& palette) {
    return mix(palette.ink, palette.fixed_locus, 0.5);
}

void draw_forces(Stage& stage, const Motion& motion, const ForceSeries& forces, const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    const Palette& palette = stage.palette();
    const auto reactions = [&](const std::optional<Statics>& statics) {
        Arrows arrows;
        for (std::size_t i = 0; statics && i < mechanism.joints.size(); ++i) {
            arrows.push_back(
                {posture.place_of(mechanism.joints[i]).on_second, in_plane(statics->reactions[i].force)});
        }
        return arrows;
    };
    draw_arrows(
        stage, motion, reactions(statics_of(mechanism, posture)),
        [&](std::size_t i) { return reactions(forces[i]); }, joint_force_colour(palette));
    for (const Load& load : mechanism.loads) {
        const Vec2 at = place_of(load, posture);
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

void draw_still_overlays(Stage& stage, const Motion& motion, Legend& legend) {
    const Palette& palette = stage.palette();
    const Overlays& shown = stage.overlays();
    stage.begin_layer("centrode");
    if (const std::optional<LinkId> link = rolling_link(stage, motion)) {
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
    if (shown.forces && !motion.mechanism.loads.empty()) {
        legend.push_back({tr("Joint force"), stage.pen(joint_force_colour(palette), 1.8)});
    }
}

void draw_moving_overlays(Stage& stage, const Motion& motion, const ForceSeries& forces,
                          const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    const Overlays& shown = stage.overlays();
    stage.begin_layer("overlays");
    if (const std::optional<LinkId> link = rolling_link(stage, motion)) {
        for (Polyline& line : centrodes_of(motion.shown_run(), *link).moving) {
            for (Vec2& point : line) {
                point = flat(posture.links[*link].to_world(in_plane(point)));
            }
            stage.add_line(line, stage.pen(stage.palette().moving_locus, 1.4));
        }
        if (const std::optional<Vec2> centre = instant_centre(posture, ground_link, *link)) {
            draw_centre(stage, *centre);
        }
    }
    if (shown.instant_centres && mechanism.is_planar()) {
        draw_instant_centres(stage, mechanism, posture);
    }
    if (shown.velocities) {
        draw_rates(stage, motion, posture, &BodyRates::velocity_at, stage.palette().input);
    }
    if (shown.accelerations) {
        draw_rates(stage, motion, posture, &BodyRates::acceleration_at, stage.palette().pose);
    }
    if (shown.forces && !mechanism.loads.empty()) {
        draw_forces(stage, motion, forces, posture);
    }
}

} // namespace lw
