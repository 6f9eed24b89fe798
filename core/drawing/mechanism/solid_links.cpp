#include "core/drawing/mechanism/solid_links.h"

#include "core/drawing/mechanism/solids.h"
#include "core/drawing/outlines.h"
#include "core/format/numbers.h"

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
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (mechanism.joints[i].joins(link)) {
            ends.push_back(mechanism.joints[i].first == link ? posture.places[i].on_first
                                                             : posture.places[i].on_second);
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
    if (!mechanism.sphere_radius ||
        std::abs(distance(to, mechanism.centre) / *mechanism.sphere_radius - 1) > 0.01) {
        return {from, to};
    }
    std::vector<Vec3> arc =
        arc_between(from - mechanism.centre, to - mechanism.centre, *mechanism.sphere_radius);
    for (Vec3& point : arc) {
        point = point + mechanism.centre;
    }
    return arc;
}

Colour colour_of(const Stage& stage, const Mechanism& mechanism, LinkId link) {
    const Palette& palette = stage.palette();
    return link == ground_link ? mix(palette.tint(palette.faint, 0.45), palette.pose, 0.18)
                               : palette.of(mechanism.links[link].role);
}

/// A sleeve on one link, and through it a rod on the other that is long enough for the whole stroke.
void add_joint(Solids& solids, const Stage& stage, const Mechanism& mechanism, const Joint& joint,
               const JointPlace& place) {
    const Colour rod = colour_of(stage, mechanism, joint.second);
    if (joint.type == JointType::Spherical) {
        solids.add_ball(place.on_first, mechanism.joints.size() > 8 ? sleeve_radius - 2 : sleeve_radius + 1,
                        rod);
        return;
    }
    if (joint.type == JointType::Universal) {
        for (const auto& [axis, link] :
             {std::pair{place.axis, joint.first}, std::pair{place.axis2, joint.second}}) {
            solids.add_cylinder(place.on_first - stage.px(sleeve_half + 3) * axis,
                                place.on_first + stage.px(sleeve_half + 3) * axis, bar_radius,
                                colour_of(stage, mechanism, link));
        }
        return;
    }
    const auto at = [&](double along) { return place.on_second + along * place.axis; };
    const double sleeve = dot(place.on_first - place.on_second, place.axis);
    const Interval inside =
        Interval{sleeve, sleeve}.widened(stage.px(mechanism.sphere_radius ? 0.6 * sleeve_half : sleeve_half));
    Interval span = joint.stroke.widened(inside.length() / 2 + stage.px(mechanism.sphere_radius ? 7 : 12));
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
    return joint.first == ground_link && mechanism.links[joint.second].is_guideway;
}

/// A fixed ring about the link's fixed axis, and on it a block that carries the moving joint.
void add_guideway(Solids& solids, const Stage& stage, const Mechanism& mechanism, LinkId link,
                  const Posture& posture) {
    const bool drives = mechanism.joints.front().joins(link);
    const Vec3& axis = posture.places[drives ? 0 : 3].axis;
    const Vec3 block = posture.places[drives ? 1 : 2].on_first - mechanism.centre;
    const auto arc = [&](Interval angles, int steps, const Vec3& start) {
        std::vector<Vec3> points;
        for (int i = 0; i <= steps; ++i) {
            points.push_back(mechanism.centre +
                             Rotation3::about(axis, direction(angles.at(1.0 * i / steps)))(start));
        }
        return points;
    };
    const Vec3 other = posture.places[drives ? 3 : 0].on_first;
    const Vec3 foot = dot(block, axis) * axis +
                      norm(cross(block, axis)) * unit(cross(cross(axis, other - mechanism.centre), axis));
    const Colour frame = colour_of(stage, mechanism, ground_link);
    solids.add_bar(arc({0, full_turn}, 72, foot), rod_radius, frame);
    solids.add_bar(course(mechanism, other, mechanism.centre + foot), rod_radius, frame);
    const std::vector<Vec3> ends = arc(Interval{0, 0}.widened(stage.px(26) / norm(block)), 1, block);
    solids.add_cylinder(ends.front(), ends.back(), sleeve_radius - 1, colour_of(stage, mechanism, link));
}

void add_link(Solids& solids, const Stage& stage, const Mechanism& mechanism, LinkId link,
              const Posture& posture) {
    if (mechanism.links[link].is_guideway) {
        add_guideway(solids, stage, mechanism, link, posture);
        return;
    }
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
    for (std::size_t i = 0; i < mechanism.tracers.size(); ++i) {
        if (mechanism.tracers[i].link == link) {
            const Vec3& point = i == 0 ? posture.traced : posture.tracers[i];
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
    for (LinkId link = 0; link < mechanism.links.size(); ++link) {
        add_link(solids, stage, mechanism, link, posture);
    }
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (is_replaced_by_guideway(mechanism, mechanism.joints[i])) {
            continue;
        }
        add_joint(solids, stage, mechanism, mechanism.joints[i], posture.places[i]);
        if (mechanism.sphere_radius) {
            solids.add_line(mechanism.centre, posture.places[i].on_first,
                            stage.pen(palette.faint.faded(0.7), 1));
        }
    }
    if (mechanism.sphere_radius) {
        solids.add_veil({mechanism.centre, *mechanism.sphere_radius},
                        stage.solid(palette.tint(palette.moving_locus, 0.2).faded(0.4),
                                    palette.tint(palette.moving_locus, 0.7)));
    }
    stage.begin_layer("links");
    solids.paint();
}

void draw_wire_links(Stage& stage, const Projector& project, const Mechanism& mechanism,
                     const Posture& posture, const Style& style) {
    for (LinkId link = ground_link + 1; link < mechanism.links.size(); ++link) {
        const std::vector<Vec3> ends = ends_of(mechanism, link, posture);
        for (std::size_t i = 0; i < ends.size() && ends.size() > most_in_a_ring; ++i) {
            stage.add_line(project(centroid(ends)), project(ends[i]), style);
        }
        if (ends.size() <= most_in_a_ring) {
            stage.add_line(projected(project, course(mechanism, ends.front(), ends.back())), style);
        }
    }
    for (const JointPlace& place : posture.places) {
        stage.add_line(project(place.on_first), project(place.on_second), style);
        stage.add(Circle{project(place.on_first), stage.px(3)}, stage.pen(style.stroke, 1));
    }
}

void draw_transmission_in_space(Stage& stage, const Projector& project, const Mechanism& mechanism,
                                const Posture& posture, double limit) {
    constexpr double radius = 40;
    const JointPlace& joint = posture.places[2];
    // The angle lies between the links' common normals; on a sphere the arcs themselves meet at it.
    const auto leg = [&](const JointPlace& other) {
        const Vec3 normal = unit(cross(joint.axis, other.axis));
        const bool toward = dot(normal, other.on_first - joint.on_first) >= 0;
        return mechanism.sphere_radius ? cross(normal, joint.axis) : toward ? normal : -normal;
    };
    const auto [point, first, other] = posture.space_angle.value_or(
        SpaceAngle{joint.on_first, leg(posture.places[1]), leg(posture.places[3])});
    const Vec3 second = dot(first, other) > 0 ? other : -other;
    const Colour colour = posture.transmission.value < limit ? stage.palette().bad : stage.palette().good;
    const Vec2 vertex = project(point);
    Polyline sector;
    for (const Vec3& arm : arc_between(first, second, stage.px(radius))) {
        sector.push_back(vertex + project.along(arm));
    }
    stage.begin_layer("transmission angle");
    stage.add_line(sector, stage.pen(colour, 1.8));
    sector.push_back(vertex);
    stage.add(path_through(sector, true), stage.solid(colour.faded(0.2), colour));
    stage.add_label(vertex, "μ " + format_angle(posture.transmission.value, 0), colour,
                    project.along(first + second), radius);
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
        for (const JointPlace& place : posture.places) {
            middle = middle + place.axis;
        }
    }
    if (!motion.mechanism.sphere_radius) {
        return {};
    }
    return camera_from(middle);
}

Camera camera_from(const Vec3& direction) {
    const auto stepped = [](double angle) { return radians(10) * std::round(angle / radians(10)); };
    return {stepped(std::atan2(direction.x, direction.z)) - radians(10),
            std::min(stepped(std::asin(unit(direction).y)) + radians(10), radians(70))};
}

Box projected_bounds(const Projector& project, const Mechanism& mechanism,
                     std::span<const Posture> postures) {
    if (mechanism.sphere_radius) {
        return Box::around(project(mechanism.centre), *mechanism.sphere_radius * Vec2{1, 1});
    }
    Box box;
    for (const Posture& posture : postures) {
        box.include(project(posture.traced));
        for (const Vec3& tracer : posture.tracers) {
            box.include(project(tracer));
        }
        for (std::size_t i = 0; i < posture.places.size(); ++i) {
            const JointPlace& place = posture.places[i];
            box.include(project(place.on_first));
            box.include(project(place.on_second + mechanism.joints[i].stroke.low * place.axis));
            box.include(project(place.on_second + mechanism.joints[i].stroke.high * place.axis));
        }
    }
    return box;
}

} // namespace lw
