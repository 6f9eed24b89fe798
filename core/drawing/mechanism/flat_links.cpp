#include "core/drawing/mechanism/flat_links.h"

#include "core/drawing/mechanism/elements.h"
#include "core/drawing/outlines.h"
#include "core/mechanism/elements/cylinder.h"

#include <array>

namespace lw {
namespace {

constexpr double hatch_pitch = 7;

Line guide_of(const Joint& joint, const Pose3& carrier) {
    return {flat(carrier.to_world(joint.point)), flat(carrier.rotation(joint.axis))};
}

Polyline joint_points(const Mechanism& mechanism, LinkId link, const Posture& posture) {
    Polyline points;
    for (const Joint& joint : mechanism.joints) {
        if (joint.is_fixed_in(link)) {
            points.push_back(posture.position_of(joint));
        }
    }
    return points;
}

Polyline with_tracers(Polyline points, const Mechanism& mechanism, LinkId link, const Posture& posture) {
    for (const Tracer& tracer : mechanism.tracers) {
        if (tracer.link == link) {
            points.push_back(flat(posture.place_of(tracer)));
        }
    }
    for (const Vec2 mount : mechanism.mounts_of(link)) {
        points.push_back(posture.place_of(link, mount));
    }
    return points;
}

/// Strokes on the right of the way from `from` to `to`.
void draw_hatched_edge(Stage& stage, Vec2 from, Vec2 to) {
    const Colour colour = stage.palette().faint;
    const Vec2 along = unit(to - from);
    for (const Polyline& seen : clip(std::array{from, to}, stage.viewport().window().widened(stage.px(10)))) {
        const int count = static_cast<int>(distance(seen.front(), seen.back()) / stage.px(hatch_pitch));
        for (int i = 1; i <= count; ++i) {
            const Vec2 root = seen.front() + stage.px(hatch_pitch * i) * along;
            stage.add_line(root, root - stage.px(6) * (along + perp(along)), stage.pen(colour, 1));
        }
    }
    stage.add_line(from, to, stage.pen(colour, 1.6));
}

void draw_ground_pivot(Stage& stage, Vec2 pin, double size = 1) {
    const Palette& palette = stage.palette();
    const auto at = [&](double x, double y) { return pin + stage.px(size) * Vec2{x, y}; };
    stage.add(path_through(std::array{at(-5, 0), at(-13, -21), at(13, -21), at(5, 0)}, true),
              stage.solid(palette.tint(palette.faint, 0.2), palette.faint, 1.2));
    draw_hatched_edge(stage, at(-18, -21), at(18, -21));
    stage.reserve(at(0, -14), 15);
}

void draw_rail(Stage& stage, const Joint& joint) {
    const Line guide{flat(joint.point), flat(joint.axis.x < 0 ? -joint.axis : joint.axis)};
    const Interval run = joint.limits.value_or(joint.stroke);
    const Interval stroke = joint.axis.x < 0 ? Interval{-run.high, -run.low} : run;
    const Interval span = stroke.widened(stage.px(block_half.x + 6));
    const Vec2 aside = stage.px(block_half.y + 1.5) * guide.normal();
    draw_hatched_edge(stage, guide.at(span.low) - aside, guide.at(span.high) - aside);
    draw_hatched_edge(stage, guide.at(span.high) + aside, guide.at(span.low) + aside);
}

/// More than this many links would merge into one grey shape, so they are drawn thinner and in several tints.
constexpr std::size_t most_plain_links = 6;

/// A cylinder stands out by its shape.
bool is_plain(const Mechanism& mechanism) {
    std::size_t links = mechanism.links.size();
    for (std::size_t i = 0; i < mechanism.joints.size() && links > most_plain_links; ++i) {
        links -= cylinder_at(mechanism, i) ? 2 : 0;
    }
    return links <= most_plain_links;
}

Style link_style(const Stage& stage, Colour colour) {
    return stage.solid(colour, mix(colour, Colour::rgb(0), 0.35));
}

/// The points that a link's own body must join: its pins and blocks, and the nearest spot on each guide.
Polyline skeleton(const Mechanism& mechanism, LinkId link, const Posture& posture) {
    Polyline points = joint_points(mechanism, link, posture);
    for (const Joint& joint : mechanism.joints) {
        if (joint.type == JointType::Prismatic && joint.first == link) {
            const Line guide = guide_of(joint, posture.links[link]);
            points.push_back(
                guide.at(points.empty() ? 0 : joint.stroke.clamp(guide.travel_to(points.front()))));
        }
    }
    return points;
}

/// A plate lets what lies under it show through.
Style plate_style(const Stage& stage, Colour colour, double radius) {
    return stage.solid(colour.faded(0.04 * radius), colour);
}

/// `plate` has the tracers too.
void draw_plain_link(Stage& stage, const Polyline& points, const Polyline& plate, Colour colour,
                     double radius) {
    const Polyline hull = convex_hull(points);
    if (plate.size() > points.size() || hull.size() > 2) {
        stage.add(rounded_hull(plate, stage.px(radius)), plate_style(stage, colour, radius));
    }
    // A link with one joint is an arm to its tracers, and not just a plate.
    const Polyline bars = points.size() == 1 ? convex_hull(plate) : hull;
    for (std::size_t i = 0; i < (bars.size() == 2 ? 1 : bars.size()); ++i) {
        stage.add(rounded_hull({bars[i], bars[(i + 1) % bars.size()]}, stage.px(radius)),
                  link_style(stage, colour));
    }
}

void draw_own_outline(Stage& stage, const LinkOutline& outline, const Posture& posture, const Polyline& holes,
                      Colour colour, double radius) {
    Polyline placed = outline.points;
    std::ranges::transform(placed, placed.begin(),
                           [&](Vec2 point) { return posture.place_of(outline.link, point); });
    if (!outline.is_bent) {
        stage.add(path_through(placed, true), plate_style(stage, colour, 2 * radius));
    }
    // All the edges come first, so that none runs across another bar.
    const Style style = link_style(stage, colour);
    for (const double edge : {0.5, -0.5}) {
        for (const Segment& bar : bars_of(placed, outline.is_bent, holes)) {
            stage.add(rounded_hull({bar.start, bar.end}, stage.px(radius + edge)),
                      {.fill = edge > 0 ? style.stroke : style.fill});
        }
    }
}

void draw_link(Stage& stage, const Mechanism& mechanism, LinkId link, const Posture& posture) {
    const double radius = is_plain(mechanism) ? link_radius : 0.65 * link_radius;
    const Polyline points = skeleton(mechanism, link, posture);
    const Polyline plate = with_tracers(points, mechanism, link, posture);
    const Colour colour = link_colour(stage.palette(), mechanism, link);
    if (const LinkOutline* outline = mechanism.outline_of(link)) {
        draw_own_outline(stage, *outline, posture, plate, colour, radius);
    } else {
        draw_plain_link(stage, points, plate, colour, radius);
    }
    for (const Joint& joint : mechanism.joints) {
        if (joint.type == JointType::Prismatic && joint.first == link) {
            const Line guide = guide_of(joint, posture.links[link]);
            const Interval span = joint.limits.value_or(joint.stroke).widened(stage.px(block_half.x + 4));
            stage.add(rounded_hull({guide.at(span.low), guide.at(span.high)}, stage.px(radius - 1.5)),
                      link_style(stage, colour));
        }
    }
}

Path block_outline(const Stage& stage, const Joint& joint, const Posture& posture) {
    const Line guide = guide_of(joint, posture.links[joint.second]);
    return rounded_box({guide.origin, angle_of(guide.along)}, stage.px(1) * block_half, stage.px(3));
}

} // namespace

/// Two links in a row share a tint, since in a synthesised linkage they are one dyad.
Colour link_colour(const Palette& palette, const Mechanism& mechanism, LinkId link) {
    const LinkRole role = mechanism.role_of(link);
    if (is_plain(mechanism) || role == LinkRole::Input || role == LinkRole::Ground) {
        return palette.of(role);
    }
    const std::array tints{palette.output,  palette.moving_locus, palette.fixed_locus,
                           palette.coupler, palette.good,         palette.bad};
    return mix(palette.coupler, tints[(link / 2 + tints.size() - 1) % tints.size()], 0.55);
}

Polyline link_points(const Mechanism& mechanism, LinkId link, const Posture& posture) {
    return with_tracers(joint_points(mechanism, link, posture), mechanism, link, posture);
}

void draw_ground(Stage& stage, const Mechanism& mechanism) {
    if (!mechanism.is_planar()) {
        return; // its ground is one of its solid links
    }
    stage.begin_layer("ground");
    if (const LinkOutline* outline = mechanism.outline_of(ground_link)) {
        draw_own_outline(stage, *outline, {.links = {Pose3{}}}, mechanism.points_of(ground_link),
                         stage.palette().tint(stage.palette().faint, 0.25), link_radius);
    }
    for (const Vec2 mount : mechanism.mounts_of(ground_link)) {
        draw_ground_pivot(stage, mount, 0.6);
    }
    for (const Joint& joint : mechanism.joints) {
        if (joint.joins(ground_link) && joint.type == JointType::Revolute) {
            draw_ground_pivot(stage, flat(joint.point));
        } else if (joint.first == ground_link) {
            draw_rail(stage, joint);
        }
    }
    for (const Tracer& tracer : mechanism.tracers) {
        if (tracer.link == ground_link) {
            draw_ground_pivot(stage, flat(tracer.point));
        }
    }
}

void draw_flat_links(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    const Palette& palette = stage.palette();
    stage.begin_layer("links");
    draw_gears(stage, mechanism, posture);
    const auto draw_blocks = [&](bool on_ground) {
        for (const Joint& joint : mechanism.joints) {
            if (joint.type == JointType::Prismatic && (joint.first == ground_link) == on_ground &&
                !is_in_cylinder(mechanism, joint.second)) {
                stage.add(block_outline(stage, joint, posture),
                          link_style(stage, link_colour(palette, mechanism, joint.second)));
            }
        }
    };
    // A block on a rail lies under the links, and one on a link's rod over them.
    draw_blocks(true);
    draw_stops(stage, mechanism, posture);
    for (const LinkRole role : {LinkRole::Output, LinkRole::Coupler, LinkRole::Input}) {
        for (const Link& link : mechanism.links) {
            const auto is_block = [&](const Joint& joint) {
                return joint.type == JointType::Prismatic && joint.second == link.id;
            };
            const bool only_a_block =
                std::any_of(mechanism.joints.begin(), mechanism.joints.end(), is_block) &&
                spread(skeleton(mechanism, link.id, posture)) < stage.px(1) &&
                std::ranges::count(mechanism.tracers, link.id, &Tracer::link) == 0;
            if (!only_a_block && mechanism.role_of(link.id) == role && !is_in_cylinder(mechanism, link.id)) {
                draw_link(stage, mechanism, link.id, posture);
            }
        }
    }
    draw_blocks(false);
    draw_cylinders(stage, mechanism, posture);
    draw_springs(stage, mechanism, posture);
    for (const Joint& joint : mechanism.joints) {
        const Vec2 at = posture.position_of(joint);

        if (joint.type == JointType::Revolute) {
            stage.add(Circle{at, stage.px(3.6)}, stage.solid(palette.paper, palette.ink));
        }
    }
    for (const Tracer& tracer : mechanism.tracers) {
        stage.add(Circle{flat(posture.place_of(tracer)), stage.px(3)}, stage.solid(palette.ink));
    }
}

void reserve_joints(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    for (const Joint& joint : mechanism.joints) {
        stage.reserve(stage.project()(posture.place_of(joint).on_second),
                      joint.type == JointType::Revolute ? link_radius + 2 : block_half.x + 4);
    }
}

void draw_ghost(Stage& stage, const Mechanism& mechanism, const Posture& posture, Colour colour, Dash dash) {
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        Polyline points = with_tracers(skeleton(mechanism, link.id, posture), mechanism, link.id, posture);
        if (points.size() > 2) {
            points.push_back(points.front());
        }
        stage.add_line(points, stage.pen(colour, 1, dash));
    }
    for (const Joint& joint : mechanism.joints) {
        if (joint.type == JointType::Prismatic) {
            stage.add(block_outline(stage, joint, posture), stage.pen(colour, 1));
        } else if (!joint.joins(ground_link)) {
            stage.add(Circle{posture.position_of(joint), stage.px(3.2)},
                      stage.solid(stage.palette().paper, colour));
        }
    }
}

} // namespace lw
