#include "core/drawing/mechanism/elements.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/outlines.h"
#include "core/dynamics/machine.h"
#include "core/format/numbers.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/elements/gearing.h"

namespace lw {
namespace {

Style body_style(const Stage& stage, Colour colour) {
    return stage.solid(colour, mix(colour, Colour::rgb(0), 0.35));
}

/// A box along a line, from one distance to another.
Path bar_along(const Line& line, Interval span, double half_width, double corner) {
    const double half_length = std::max(span.length() / 2, corner);
    return rounded_box({line.at(span.middle()), angle_of(line.along)}, {half_length, half_width}, corner);
}

void draw_eye(Stage& stage, Vec2 at, double radius, Colour colour) {
    stage.add(Circle{at, stage.px(radius)}, body_style(stage, colour));
}

/// The marks round it show how it turns.
void draw_wheel(Stage& stage, const Wheel& wheel, const Mechanism& mechanism, const Posture& posture) {
    constexpr int marks = 12;
    const Colour colour = stage.palette().of(mechanism.role_of(wheel.link));
    const Vec2 centre = posture.place_of(wheel.link, wheel.pitch.centre);
    const double radius = wheel.pitch.radius;
    const Colour edge = mix(colour, stage.palette().ink, 0.35);
    stage.add(Circle{centre, radius}, stage.solid(colour.faded(0.13), edge, 1.2));
    for (int mark = 0; mark < marks; ++mark) {
        const Vec2 outward = rotated(flat(posture.links[wheel.link].rotation.x), full_turn * mark / marks);
        const double inner = mark == 0 ? 0 : std::max(radius - stage.px(5), 0.75 * radius);
        stage.add_line(centre + inner * outward, centre + radius * outward, stage.pen(edge, 1));
    }
}

/// As long as its stroke needs.
void draw_rack(Stage& stage, const Mesh& mesh, const Joint& slider, const Mechanism& mechanism,
               const Posture& posture) {
    const LinkId link = mesh.wheels[1].link;
    const Line pitch = mesh.pitch_line();
    const Vec2 along = (slider.second == link ? -1 : 1) * flat(slider.axis);
    const Line line = Line{pitch.origin, along}.moved_by(flat(posture.links[link]));
    const Vec2 back = -flat(posture.links[link].rotation(in_plane(perp(pitch.along))));
    Interval span = slider.stroke.widened(stage.px(12));
    span.include(Line{pitch.origin, along}.travel_to(flat(slider.point)));
    const Colour colour = stage.palette().of(mechanism.role_of(link));
    stage.add(bar_along({line.origin + stage.px(5) * back, line.along}, span, stage.px(5), 0),
              stage.solid(colour.faded(0.2), colour, 1.4));
    const double spacing = std::max(mesh.wheels[0].pitch.radius * full_turn / 12, span.length() / 200);
    for (auto tooth = std::lround(std::ceil(span.low / spacing));
         static_cast<double>(tooth) * spacing < span.high; ++tooth) {
        const Vec2 root = line.at(static_cast<double>(tooth) * spacing);
        stage.add_line(root, root + stage.px(5) * back, stage.pen(colour, 1.2));
    }
    const Vec2 block = posture.place_of(link, flat(slider.point));
    stage.add_line(block, line.at(line.travel_to(block)), stage.pen(colour, 3));
}

void draw_coil(Stage& stage, const Line& line, double length, Colour colour) {
    constexpr int bends = 14;
    const double lead = std::min(stage.px(12), length / 5);
    Polyline wire{line.origin, line.at(lead)};
    for (int bend = 0; bend < bends; ++bend) {
        wire.push_back(line.at(Interval{lead, length - lead}.at((bend + 0.5) / bends)) +
                       stage.px(bend % 2 == 0 ? 6 : -6) * line.normal());
    }
    wire.insert(wire.end(), {line.at(length - lead), line.at(length)});
    stage.add_line(wire, stage.pen(colour, 1.6));
}

} // namespace

void draw_gears(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    const Palette& palette = stage.palette();
    for (const Gear& gear : mechanism.gears) {
        const std::optional<Mesh> mesh = mesh_of(mechanism, gear);
        const Joint& first = mechanism.joints[gear.joints[0]];
        const Joint& second = mechanism.joints[gear.joints[1]];
        if (!mesh) {
            const Vec2 from = stage.project()(posture.place_of(first).on_second);
            const Vec2 to = stage.project()(posture.place_of(second).on_second);
            stage.add_line(from, to, stage.pen(palette.fixed_locus, 1.4, Dash::Dashed));
            stage.add_label(lerp(from, to, 0.5), "× " + format_number(gear.ratio, 4), palette.fixed_locus,
                            perp(to - from), 6);
            continue;
        }
        draw_wheel(stage, mesh->wheels[0], mechanism, posture);
        mesh->kind == MeshKind::Rack
            ? draw_rack(stage, *mesh, first.type == JointType::Prismatic ? first : second, mechanism, posture)
            : draw_wheel(stage, mesh->wheels[1], mechanism, posture);
        for (const double side : mesh->is_belt() ? std::vector{1.0, -1.0} : std::vector<double>{}) {
            const Segment strand = mesh->strand(side);
            stage.add_line(posture.place_of(mesh->carrier, strand.start),
                           posture.place_of(mesh->carrier, strand.end), stage.pen(palette.ink, 1.6));
        }
    }
}

void draw_cylinders(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    const Palette& palette = stage.palette();
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const std::optional<Cylinder> cylinder = cylinder_at(mechanism, i);
        if (!cylinder) {
            continue;
        }
        const Joint& joint = mechanism.joints[i];
        const Vec2 base = posture.place_of(joint.first, cylinder->base);
        const Vec2 tip = posture.place_of(joint.second, cylinder->tip);
        const Line line{base, unit(tip - base)};
        const double closed = std::clamp(cylinder->lengths(joint.limits.value_or(joint.stroke)).low,
                                         0.3 * cylinder->length(), distance(base, tip));
        const Colour barrel = mechanism.is_driven(i) ? palette.input : palette.output;
        const Colour rod = palette.tint(palette.coupler, 0.7);
        stage.add(bar_along(line, {0, distance(base, tip)}, stage.px(2.8), 0), body_style(stage, rod));
        draw_eye(stage, tip, 6.5, rod);
        draw_eye(stage, base, 6.5, barrel);
        stage.add(
            bar_along(line,
                      {std::min(stage.px(8), closed / 5), std::max(closed - stage.px(12), 0.7 * closed)},
                      stage.px(6.5), stage.px(2)),
            body_style(stage, barrel));
    }
}

void draw_springs(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    const Palette& palette = stage.palette();
    for (const Spring& spring : mechanism.springs) {
        const SpringSpan span = span_of(spring, posture);
        const Line line{span.from, unit(span.to - span.from)};
        const bool has_coil = !spring.is_gas_strut() && (spring.rate > 0 || spring.force < 0);
        if (!has_coil || spring.damping > 0) {
            const double tube =
                std::min(0.5 * distance(spring.ends[0].point, spring.ends[1].point), 0.85 * span.length());
            stage.add_line(span.from, span.to, stage.pen(palette.faint, 2.2));
            stage.add(bar_along(line, {0.12 * tube, tube}, stage.px(4), stage.px(1.5)),
                      stage.solid(spring.is_gas_strut() ? palette.ink : palette.paper, palette.ink, 1.2));
        }
        if (has_coil) {
            draw_coil(stage, line, span.length(), palette.ink);
        }
        for (const Vec2 end : {span.from, span.to}) {
            stage.add(Circle{end, stage.px(3.2)}, stage.solid(palette.paper, palette.ink, 1.4));
        }
    }
}

void draw_stops(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    constexpr double radius = 30;
    const Colour colour = stage.palette().bad;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const Joint& joint = mechanism.joints[i];
        if (!joint.limits || cylinder_at(mechanism, i)) {
            continue;
        }
        const Interval limits = *joint.limits;
        const Pose2 carrier = flat(posture.links[joint.first]);
        const Vec2 centre = carrier.to_world(flat(joint.point));
        if (joint.type == JointType::Prismatic) {
            const Line guide{centre, rotated(flat(joint.axis), carrier.angle)};
            const Interval ends = limits.widened(stage.px(block_half.x + 2));
            for (const double end : {ends.low, ends.high}) {
                stage.add(
                    bar_along(guide, Interval{end, end}.widened(stage.px(2)), stage.px(block_half.y), 0),
                    stage.solid(colour));
            }
        } else if (limits.length() < 0.9 * full_turn) {
            // Each lies where the edge of the link meets it.
            const Interval ends = limits.widened((link_radius + 2) / radius);
            const double arm = angle_of(mechanism.arm_at(i)) + carrier.angle;
            stage.add(arc({centre, stage.px(radius)}, arm + ends.low, ends.length()), stage.pen(colour, 1));
            for (const double end : {ends.low, ends.high}) {
                stage.add(bar_along({centre, direction(arm + end)},
                                    {stage.px(radius - 5), stage.px(radius + 5)}, stage.px(2), 0),
                          stage.solid(colour));
            }
        }
    }
}

Box bounds_of_elements(const Mechanism& mechanism, const Posture& posture) {
    Box box;
    for (const Gear& gear : mechanism.gears) {
        if (const std::optional<Mesh> mesh = mesh_of(mechanism, gear)) {
            for (const auto& [link, pitch] : mesh->wheels) {
                box.include(Box::around(posture.place_of(link, pitch.centre), {pitch.radius, pitch.radius}));
            }
        }
    }
    for (const Spring& spring : mechanism.springs) {
        for (const SpringEnd& end : spring.ends) {
            box.include(posture.place_of(end.link, end.point));
        }
    }
    return box;
}

} // namespace lw
