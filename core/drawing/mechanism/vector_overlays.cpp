#include "core/drawing/mechanism/vector_overlays.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/mechanism/elements/contact.h"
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

/// A circle with two opposite quarters filled.
void draw_mass_centre(Stage& stage, Vec2 centre) {
    const Palette& palette = stage.palette();
    stage.add(Circle{centre, stage.px(5.5)}, stage.solid(palette.paper, palette.ink));
    for (const double side : {stage.px(5.5), -stage.px(5.5)}) {
        stage.add(
            Path{{{centre}, {centre + Vec2{side, 0}, std::tan(pi / 8)}, {centre + Vec2{0, side}}}, true},
            stage.solid(palette.ink));
    }
}

void draw_loads(Stage& stage, const Machine& machine, const Posture& posture) {
    const Palette& palette = stage.palette();
    for (const Load& load : machine.mechanism.loads) {
        const Vec2 at = posture.place_of(load.link, load.point);
        const Colour colour = machine.acts(load, posture) ? palette.ink : palette.tint(palette.faint, 0.5);
        // Friction can point either way, so its arrow has two heads.
        for (const double way : load.opposes ? std::vector{0.5, -0.5} : std::vector{1.0}) {
            const bool follows = load.opposes && !posture.link_rates.empty();
            const Vec2 along = follows ? direction_of({load.link, load.point}, posture) : unit(load.force);
            const Vec2 tip = at + stage.px(way * load_arrow) * along;
            if (load.force != Vec2{}) {
                draw_arrow(stage, at, tip, colour, 2.6);
            }
            if (load.force != Vec2{} && way > 0) {
                stage.add_label(tip, format_number(norm(load.force), 3) + " N", colour,
                                follows ? Vec2{0, 1} : along, follows ? 10 : 4);
            }
            if (load.torque != 0) {
                draw_turning_arrow(stage, at, 24, way * load.torque, colour);
            }
        }
    }
}

/// The hand's arrow points the way in which it must push or pull.
void draw_contacts(Stage& stage, const Mechanism& mechanism, const Posture& posture,
                   std::optional<double> hand_force) {
    const Palette& palette = stage.palette();
    if (const std::optional<Contact>& hand = mechanism.hand) {
        const Vec2 at = posture.place_of(hand->link, hand->point);
        const Vec2 along = (hand_force.value_or(0) < 0 ? -1 : 1) * direction_of(*hand, posture);
        stage.add(Circle{at, stage.px(4)}, stage.solid(palette.pose, palette.paper));
        draw_arrow(stage, at, at + stage.px(load_arrow) * along, palette.pose, 2.6);
        stage.add_label(at + stage.px(load_arrow) * along,
                        hand_force ? tr("hand {} N", format_decimal(std::abs(*hand_force),
                                                                    std::abs(*hand_force) < 100 ? 1 : 0))
                                   : tr("hand"),
                        palette.pose, along, 4);
    }
    if (const std::optional<Contact>& pad = mechanism.pad) {
        const Vec2 at = posture.place_of(pad->link, pad->point);
        const Vec2 along = direction_of(*pad, posture);
        stage.add_line(at, at + stage.px(16) * along, stage.pen(palette.pose, 3));
        stage.add(rounded_box({at + stage.px(18) * along, angle_of(along)}, stage.px(1) * Vec2{3, 10},
                              stage.px(1.5)),
                  stage.solid(palette.pose));
        stage.add_label(at + stage.px(18) * along, tr("pad"), palette.pose, along, 8);
    }
}

void draw_forces(Stage& stage, const Motion& motion, const CycleForces& cycle, const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    const auto reactions = [&](const std::optional<Forces>& forces) {
        Arrows arrows;
        for (std::size_t i = 0; forces && i < mechanism.joints.size(); ++i) {
            arrows.push_back(
                {posture.place_of(mechanism.joints[i]).on_second, in_plane(forces->reactions[i].force)});
        }
        return arrows;
    };
    const std::optional<Forces> forces = forces_at(cycle.machine, posture);
    if (forces && !cycle.forward.empty() && stage.overlays().aids) {
        draw_arrows(
            stage, motion, reactions(forces), [&](std::size_t i) { return reactions(cycle.forward[i]); },
            joint_force_colour(stage.palette()));
    }
    for (const LinkMass& body : cycle.machine.masses) {
        draw_mass_centre(stage, posture.place_of(body.link, body.centre));
    }
    draw_loads(stage, cycle.machine, posture);
    draw_contacts(stage, mechanism, posture, forces ? forces->hand : std::nullopt);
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
    if (shown.forces && motion.mechanism.has_forces()) {
        legend.push_back({tr("Joint force"), stage.pen(joint_force_colour(palette), 1.8)});
    }
}

void draw_moving_overlays(Stage& stage, const Motion& motion, const CycleForces& cycle,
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
    if (shown.forces) {
        draw_forces(stage, motion, cycle, posture);
    }
}

} // namespace lw
