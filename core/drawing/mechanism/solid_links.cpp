#include "core/drawing/mechanism/solid_links.h"

#include "core/drawing/mechanism/solids.h"
#include "core/drawing/outlines.h"

#include <utility>

namespace lw {
namespace {

// Pixels.
constexpr double bar_radius = 6.5;
constexpr double rod_radius = 4.5;
constexpr double sleeve_radius = 10.5;
constexpr double sleeve_half = 15;

/// A link with more joints than this is drawn as spokes, since a ring through them would cross itself.
constexpr std::size_t most_in_a_ring = 4;

/// Where a link is attached to each of its joints.
std::vector<Vec3> ends_of(const Mechanism& mechanism, LinkId link, const Posture& posture) {
    std::vector<Vec3> ends;
    for (const Joint& joint : mechanism.joints) {
        if (joint.joins(link)) {
            ends.push_back(joint.first == link ? posture.place_of(joint).on_first
                                               : posture.place_of(joint).on_second);
        }
    }
    return ends;
}

/// Those from which struts reach a traced point without a long way round.
std::vector<Vec3> ends_near(std::vector<Vec3> ends, const Vec3& point) {
    double nearest = infinity;
    for (const Vec3& end : ends) {
        nearest = std::min(nearest, norm(end - point));
    }
    std::erase_if(ends, [&](const Vec3& end) { return norm(end - point) > 1.8 * nearest; });
    return ends;
}

std::vector<Vec3> course(const Mechanism& mechanism, const Vec3& from, const Vec3& to) {
    if (mechanism.space != Space::Spherical ||
        std::abs(distance(to, mechanism.sphere.centre) / mechanism.sphere.radius - 1) > 0.01) {
        return {from, to};
    }
    std::vector<Vec3> arc =
        arc_between(from - mechanism.sphere.centre, to - mechanism.sphere.centre, mechanism.sphere.radius);
    for (Vec3& point : arc) {
        point = point + mechanism.sphere.centre;
    }
    return arc;
}

Colour colour_of(const Stage& stage, const Mechanism& mechanism, LinkId link) {
    const Palette& palette = stage.palette();
    return link == ground_link ? mix(palette.tint(palette.faint, 0.45), palette.pose, 0.18)
                               : palette.of(mechanism.role_of(link));
}

/// A sleeve on one link, and through it a rod on the other that is long enough for the whole stroke.
void add_joint(Solids& solids, const Stage& stage, const Mechanism& mechanism, const Joint& joint,
               const Posture& posture) {
    const JointPlace place = posture.place_of(joint);
    const Colour rod = colour_of(stage, mechanism, joint.second);
    if (joint.type == JointType::Spherical) {
        solids.add_ball(place.on_first, mechanism.joints.size() > 8 ? sleeve_radius - 2 : sleeve_radius + 1,
                        rod);
        return;
    }
    if (joint.type == JointType::Universal) {
        for (const auto& [axis, link] :
             {std::pair{place.axis, joint.first},
              std::pair{posture.links[joint.second].rotation(joint.axis2), joint.second}}) {
            solids.add_cylinder(place.on_first - stage.px(sleeve_half + 3) * axis,
                                place.on_first + stage.px(sleeve_half + 3) * axis, bar_radius,
                                colour_of(stage, mechanism, link));
        }
        return;
    }
    const auto at = [&](double along) { return place.on_second + along * place.axis; };
    const double sleeve = dot(place.on_first - place.on_second, place.axis);
    const Interval inside = Interval{sleeve, sleeve}.widened(
        stage.px(mechanism.space == Space::Spherical ? 0.6 * sleeve_half : sleeve_half));
    Interval span =
        joint.stroke.widened(inside.length() / 2 + stage.px(mechanism.space == Space::Spherical ? 7 : 12));
    span.include(inside.low);
    span.include(inside.high);
    solids.add_cylinder(at(inside.low), at(inside.high), sleeve_radius,
                        colour_of(stage, mechanism, joint.first));
    for (const Interval part : {Interval{span.low, inside.low}, Interval{inside.high, span.high}}) {
        solids.add_bar(at(part.low), at(part.high), rod_radius, rod);
    }
    for (const double end : {span.low, span.high}) {
        solids.add_ball(at(end), rod_radius, rod);
    }
    constexpr double thread_pitch = 9; // pixels, as a true thread would mostly be too fine to see
    const int threads = joint.type == JointType::Helical
                            ? static_cast<int>(std::min(span.length() / stage.px(thread_pitch), 200.0))
                            : 0;
    for (int i = 1; i < threads; ++i) {
        if (const double along = span.at(1.0 * i / threads); !inside.contains(along)) {
            solids.add_cylinder(at(along), at(along + stage.px(3)), rod_radius + 2, rod);
        }
    }
    if (!inside.contains(0)) {
        solids.add_ball(place.on_second, bar_radius + 1, rod);
    }
}

bool is_replaced_by_guideway(const Mechanism& mechanism, const Joint& joint) {
    return joint.first == ground_link &&
           std::ranges::find(mechanism.links, joint.second, &Link::id)->is_guideway;
}

/// A fixed ring about the link's fixed axis, and on it a block that carries the moving joint.
void add_guideway(Solids& solids, const Stage& stage, const Mechanism& mechanism, LinkId link,
                  const Posture& posture) {
    const bool drives = mechanism.joints.front().joins(link);
    const Vec3& axis = mechanism.joints[drives ? 0 : 3].axis;
    const Vec3 block = posture.place_of(mechanism.joints[drives ? 1 : 2]).on_first - mechanism.sphere.centre;
    const auto arc = [&](Interval angles, int steps, const Vec3& start) {
        std::vector<Vec3> points;
        for (int i = 0; i <= steps; ++i) {
            points.push_back(mechanism.sphere.centre +
                             Rotation3::about(axis, direction(angles.at(1.0 * i / steps)))(start));
        }
        return points;
    };
    const Vec3 other = mechanism.joints[drives ? 3 : 0].point;
    const Vec3 foot =
        dot(block, axis) * axis +
        norm(cross(block, axis)) * unit(cross(cross(axis, other - mechanism.sphere.centre), axis));
    const Colour frame = colour_of(stage, mechanism, ground_link);
    solids.add_bar(arc({0, full_turn}, 72, foot), rod_radius, frame);
    solids.add_bar(course(mechanism, other, mechanism.sphere.centre + foot), rod_radius, frame);
    const std::vector<Vec3> ends = arc(Interval{0, 0}.widened(stage.px(26) / norm(block)), 1, block);
    solids.add_cylinder(ends.front(), ends.back(), sleeve_radius - 1, colour_of(stage, mechanism, link));
}

void add_link(Solids& solids, const Stage& stage, const Mechanism& mechanism, LinkId link,
              const Posture& posture) {

    const Colour colour = colour_of(stage, mechanism, link);
    const std::vector<Vec3> ends = ends_of(mechanism, link, posture);
    const double thickness = mechanism.joints.size() > 8 ? 0.7 * bar_radius : bar_radius;
    const auto add_bar = [&](const Vec3& from, const Vec3& to, double radius) {
        const std::vector<Vec3> points = course(mechanism, from, to);
        points.size() > 2 ? solids.add_bar(points, radius, colour) : solids.add_bar(from, to, radius, colour);
    };
    if (link == ground_link && std::any_of(mechanism.links.begin(), mechanism.links.end(),
                                           [](const Link& other) { return other.is_guideway; })) {
        return;
    }
    const bool spokes = ends.size() > most_in_a_ring;
    for (std::size_t i = 0; i < (ends.size() == 2 ? 1 : ends.size()); ++i) {
        if (spokes && link == ground_link) { // a foot under each joint, as a whole frame would hide the legs
            solids.add_cylinder(ends[i] - Vec3{0, stage.px(17), 0}, ends[i] - Vec3{0, stage.px(10), 0},
                                1.5 * sleeve_radius, colour);
        } else {
            add_bar(ends[i], spokes ? centroid(ends) : ends[(i + 1) % ends.size()], thickness);
        }
    }
    for (const Tracer& tracer : mechanism.tracers) {
        if (tracer.link == link) {
            const Vec3 point = posture.place_of(tracer);
            for (const Vec3& end : spokes ? std::vector{centroid(ends)} : ends_near(ends, point)) {
                add_bar(end, point, bar_radius / 2);
            }
            solids.add_ball(point, 5, stage.palette().pose);
        }
    }
}

} // namespace

std::vector<Vec3> arc_between(const Vec3& from, const Vec3& to, double radius) {
    const Vec3 across = cross(unit(cross(from, to)), unit(from));
    const double sweep = std::atan2(dot(to, across), dot(to, unit(from)));
    const int steps = 3 * std::max(1, static_cast<int>(std::ceil(sweep / radians(12))));
    std::vector<Vec3> points;
    for (int i = 0; i <= steps; ++i) {
        points.push_back(radius *
                         (std::cos(sweep * i / steps) * unit(from) + std::sin(sweep * i / steps) * across));
    }
    return points;
}

Polyline projected(const Projector& project, std::span<const Vec3> points) {
    Polyline flat;
    std::transform(points.begin(), points.end(), std::back_inserter(flat), project);
    return flat;
}

void draw_sphere(Stage& stage, const Projector& view, const Sphere& sphere) {
    constexpr int steps = 72;
    const Projector project = view.about(sphere.centre);
    const Palette& palette = stage.palette();
    const auto on_sphere = [&](double longitude, double latitude) {
        return sphere.radius * Vec3{std::cos(latitude) * std::sin(longitude), std::sin(latitude),
                                    std::cos(latitude) * std::cos(longitude)};
    };
    const auto draw_near_side = [&](const auto& circle) {
        Polyline stretch;
        for (int i = 0; i <= steps + 1; ++i) {
            if (const Vec3 point = circle(full_turn * i / steps);
                i <= steps && project.nearness(point) >= 0) {
                stretch.push_back(project(point));
            } else {
                stage.add_line(std::exchange(stretch, {}),
                               stage.pen(palette.tint(palette.moving_locus, 0.4), 1));
            }
        }
    };
    stage.begin_layer("sphere");
    for (int i = 0; i < 6; ++i) {
        draw_near_side([&](double t) { return on_sphere(pi * i / 6, t); });
    }
    for (int i = -2; i <= 2; ++i) {
        draw_near_side([&](double t) { return on_sphere(t, pi * i / 6); });
    }
}

void draw_solid_links(Stage& stage, const Projector& view, const Mechanism& mechanism,
                      const Posture& posture) {
    const Palette& palette = stage.palette();
    Solids solids(stage, view);
    for (const Link& link : mechanism.links) {
        (link.is_guideway ? add_guideway : add_link)(solids, stage, mechanism, link.id, posture);
    }
    for (const Joint& joint : mechanism.joints) {
        if (is_replaced_by_guideway(mechanism, joint)) {
            continue;
        }
        add_joint(solids, stage, mechanism, joint, posture);
        if (mechanism.space == Space::Spherical) {
            solids.add_line(mechanism.sphere.centre, posture.place_of(joint).on_first,
                            stage.pen(palette.faint.faded(0.7), 1));
        }
    }
    if (mechanism.space == Space::Spherical) {
        solids.add_translucent_sphere(mechanism.sphere,
                                      stage.solid(palette.tint(palette.moving_locus, 0.2).faded(0.4),
                                                  palette.tint(palette.moving_locus, 0.7)));
    }
    stage.begin_layer("links");
    solids.paint();
}

void draw_wire_links(Stage& stage, const Projector& project, const Mechanism& mechanism,
                     const Posture& posture, const Style& style) {
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        const std::vector<Vec3> ends = ends_of(mechanism, link.id, posture);
        for (std::size_t i = 0; i < ends.size() && ends.size() > most_in_a_ring; ++i) {
            stage.add_line(project(centroid(ends)), project(ends[i]), style);
        }
        if (!ends.empty() && ends.size() <= most_in_a_ring) {
            stage.add_line(projected(project, course(mechanism, ends.front(), ends.back())), style);
        }
    }
    for (const Joint& joint : mechanism.joints) {
        const JointPlace place = posture.place_of(joint);
        stage.add_line(project(place.on_first), project(place.on_second), style);
        stage.add(Circle{project(place.on_first), stage.px(3)}, stage.pen(style.stroke, 1));
    }
}

void draw_triad(Stage& stage, const Projector& project) {
    const Vec2 origin = stage.viewport().window().low() + stage.px(44) * Vec2{1, 1};
    stage.begin_layer("axes");
    const auto draw = [&](const Vec3& axis, const char* name) {
        const Vec2 along = project.along(axis);
        stage.add_line(origin, origin + stage.px(24) * along, stage.pen(stage.palette().faint, 1));
        if (norm(along) > 0.2) {
            stage.add(Text{origin + stage.px(24) * along + stage.px(8) * unit(along), name, stage.px(11)},
                      stage.palette().faint);
        }
    };
    draw({1, 0, 0}, "x");
    draw({0, 1, 0}, "y");
    draw({0, 0, 1}, "z");
}

Camera pictorial_camera(const Motion& motion) {
    Vec3 middle;
    for (const Posture& posture : motion.shown_run().samples) {
        for (const Joint& joint : motion.mechanism.joints) {
            middle = middle + posture.place_of(joint).axis;
        }
    }
    return motion.mechanism.space == Space::Spherical ? camera_from(middle) : Camera{};
}

Camera camera_from(const Vec3& direction) {
    const auto stepped = [](double angle) { return radians(10) * std::round(angle / radians(10)); };
    return {stepped(std::atan2(direction.x, direction.z)) - radians(10),
            std::min(stepped(std::asin(unit(direction).y)) + radians(10), radians(70))};
}

} // namespace lw
