#include "core/tasks/sketch/sketching.h"

#include "core/math/geometry/geometry.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/elements/gearing.h"
#include "core/tasks/sketch/moving_points.h"

#include <fmt/format.h>

namespace lw {
namespace {

/// The nearest point of a link's plate.
std::optional<Vec2> nearest_of(const Mechanism& mechanism, LinkId link, Vec2 at) {
    Polyline outline = convex_hull(mechanism.points_of(link));
    if (outline.empty()) {
        return std::nullopt;
    }
    outline.push_back(outline.front());
    return outline.size() > 3 && polygon_contains(outline, at)
               ? at
               : nearest_on({&outline, 1}, at).value_or(outline.front());
}

std::optional<LinkPoint> body_near(const Mechanism& mechanism, Vec2 at, double reach, const auto& may_be) {
    std::optional<LinkPoint> best;
    for (const auto& [link, name, is_guideway, is_held] : mechanism.links) {
        const std::optional<Vec2> point =
            link != ground_link && may_be(link) && !is_in_cylinder(mechanism, link)
                ? nearest_of(mechanism, link, at)
                : std::nullopt;
        if (point && distance(*point, at) < reach) {
            reach = distance(*point, at);
            best = LinkPoint{link, *point};
        }
    }
    return best;
}

std::optional<LinkPoint> point_near(const Mechanism& mechanism, Vec2 at, double reach,
                                    std::optional<LinkId> except) {
    std::optional<LinkPoint> best;
    const auto consider = [&](LinkId link, const Vec3& point) {
        if (link != except && distance(flat(point), at) < reach) {
            reach = distance(flat(point), at);
            best = LinkPoint{link, flat(point)};
        }
    };
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (const Joint& joint = mechanism.joints[i];
            (!except || !joint.joins(*except)) && !cylinder_at(mechanism, i)) {
            consider(joint.holder(), joint.point);
        }
    }
    for (const Tracer& tracer : mechanism.tracers) {
        consider(tracer.link, tracer.point);
    }
    return best;
}

std::optional<LinkPoint> wheel_under(const Mechanism& mechanism, Vec2 at, std::optional<LinkId> except) {
    std::optional<LinkPoint> smallest;
    double radius = infinity;
    for (const Gear& gear : mechanism.gears) {
        for (const auto& [link, pitch] : mesh_of(mechanism, gear).value_or(Mesh{}).wheels) {
            if (link != ground_link && link != except && distance(pitch.centre, at) < pitch.radius &&
                pitch.radius < radius) {
                smallest = {link, at};
                radius = pitch.radius;
            }
        }
    }
    return smallest;
}

bool has_point_at(const Mechanism& mechanism, LinkId link, Vec2 at) {
    const Polyline points = mechanism.points_of(link);
    return std::find(points.begin(), points.end(), at) != points.end();
}

/// A tracer is only a free end while its link lacks the joints to stand without it.
bool is_free_end(const Mechanism& mechanism, const Tracer& tracer) {
    return tracer.link == ground_link || mechanism.joints_on(tracer.link).size() < 2;
}

void join(Mechanism& mechanism, Joint joint) {
    const Mechanism before = mechanism;
    std::erase_if(mechanism.tracers, [&](const Tracer& tracer) {
        return tracer.point == joint.point && joint.is_fixed_in(tracer.link) && is_free_end(before, tracer);
    });
    if (joint.second == ground_link) {
        std::swap(joint.first, joint.second);
    }
    if (mechanism.driven_joints().empty() && joint.joins(ground_link) &&
        mechanism.joints_on(ground_link).empty()) {
        mechanism.driver = mechanism.joints.size();
    }
    mechanism.joints.push_back(std::move(joint));
}

void pin(Mechanism& mechanism, const LinkPoint& spot, LinkId link) {
    join(mechanism, {JointType::Revolute, spot.link, link, in_plane(spot.point)});
}

/// Of joints or of tracers. The others keep their letters.
void erase_keeping_labels(auto& items, std::size_t index) {
    const std::vector<std::size_t> labels = labels_of(items);
    for (std::size_t later = index + 1; later < items.size(); ++later) {
        items[later].label = labels[later];
    }
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

void erase_joint(Mechanism& mechanism, std::size_t joint) {
    erase_keeping_labels(mechanism.joints, joint);
    for (std::optional<std::size_t>* index : {&mechanism.driver, &mechanism.output}) {
        if (*index == joint) {
            index->reset();
        } else if (*index > joint) {
            --**index;
        }
    }
    std::erase_if(mechanism.gears,
                  [&](const Gear& gear) { return std::ranges::count(gear.joints, joint) > 0; });
    std::erase_if(mechanism.drivers, [&](const Driver& driver) { return driver.joint == joint; });
    for (Gear& gear : mechanism.gears) {
        for (std::size_t& index : gear.joints) {
            index -= index > joint ? 1 : 0;
        }
    }
    for (Driver& driver : mechanism.drivers) {
        driver.joint -= driver.joint > joint ? 1 : 0;
    }
}

void leave_free_end(Mechanism& mechanism, const Joint& joint, LinkId link) {
    if (mechanism.is_planar() && link != ground_link && joint.is_fixed_in(link) &&
        !has_point_at(mechanism, link, flat(joint.point))) {
        mechanism.tracers.push_back({link, joint.point});
    }
}

} // namespace

std::optional<LinkPoint> spot_near(const Mechanism& mechanism, Vec2 at, double reach,
                                   std::optional<LinkId> except) {
    const std::optional<LinkPoint> point = point_near(mechanism, at, reach, except);
    const std::optional<LinkPoint> spot =
        point ? point : body_near(mechanism, at, reach, [&](LinkId link) { return link != except; });
    for (const LinkOutline& outline : mechanism.outlines) {
        Polyline line = outline.points;
        line.resize(line.size() + (outline.is_bent ? 0 : 1), line.front());
        const bool is_on_it = (!outline.is_bent && polygon_contains(line, at)) ||
                              distance(nearest_on({&line, 1}, at).value_or(line.front()), at) < reach;
        if (!spot && outline.link != except && is_on_it) {
            return LinkPoint{outline.link, at};
        }
    }
    return spot ? spot : wheel_under(mechanism, at, except);
}

std::optional<LinkId> nearest_link(const Mechanism& mechanism, Vec2 at) {
    const std::optional<LinkPoint> spot =
        body_near(mechanism, at, infinity, [](LinkId /*link*/) { return true; });
    return spot ? std::optional(spot->link) : std::nullopt;
}

void attach(Mechanism& mechanism, LinkId link, const std::optional<LinkPoint>& spot, Vec2 at) {
    spot ? pin(mechanism, *spot, link) : mechanism.tracers.push_back({link, in_plane(at)});
}

void add_link(Mechanism& mechanism, Vec2 from, Vec2 to, double reach) {
    const LinkId link = mechanism.add_link("link");
    const std::optional<LinkPoint> start = spot_near(mechanism, from, reach);
    std::optional<LinkPoint> end = spot_near(mechanism, to, reach);
    if (start && end && (start->link == end->link || start->point == end->point) &&
        start->link != ground_link) {
        end = point_near(mechanism, to, reach, start->link); // passing over a link is no wish to weld to it
    }
    if (start && end && start->point == end->point) {
        end.reset();
    }
    attach(mechanism, link, start, from);
    attach(mechanism, link, end, to);
}

bool add_pin(Mechanism& mechanism, Vec2 at, double reach) {
    const std::optional<LinkPoint> spot = spot_near(mechanism, at, reach);
    const auto is_apart = [&](LinkId link) {
        return link != spot->link &&
               std::none_of(mechanism.joints.begin(), mechanism.joints.end(), [&](const Joint& joint) {
                   return joint.joins(link) && flat(joint.point) == spot->point;
               });
    };
    const std::optional<LinkPoint> other =
        spot ? body_near(mechanism, spot->point, reach, is_apart) : std::nullopt;
    if (other) {
        for (Tracer& tracer : mechanism.tracers) {
            if (tracer.link == other->link && distance(flat(tracer.point), spot->point) < reach) {
                tracer.point = in_plane(spot->point);
            }
        }
        pin(mechanism, *spot, other->link);
    }
    return other.has_value();
}

void add_ground_pivot(Mechanism& mechanism, Vec2 at, double reach) {
    const std::optional<LinkPoint> spot = spot_near(mechanism, at, reach);
    if (!spot) {
        mechanism.tracers.push_back({ground_link, in_plane(at)});
    } else if (!has_point_at(mechanism, ground_link, spot->point)) {
        pin(mechanism, *spot, ground_link);
    }
}

void add_slider(Mechanism& mechanism, Vec2 at, Vec2 along, double reach) {
    const LinkId block = mechanism.add_link("slider");
    const std::optional<LinkPoint> spot = spot_near(mechanism, at, reach);
    const Vec2 point = spot ? spot->point : at;
    const std::optional<LinkPoint> guide =
        spot ? body_near(
                   mechanism, point, reach,
                   [&](LinkId link) { return link != spot->link && !has_point_at(mechanism, link, point); })
             : std::nullopt;
    if (const Polyline bar = guide ? convex_hull(mechanism.points_of(guide->link)) : Polyline{};
        bar.size() == 2) {
        along = bar[1] - bar[0];
    }
    if (spot && (guide || spot->link != ground_link)) {
        pin(mechanism, *spot, block);
    }
    join(mechanism, {JointType::Prismatic, guide ? guide->link : ground_link, block, in_plane(point),
                     in_plane(unit(along))});
}

void move_point(Mechanism& mechanism, Vec2 from, Vec2 to, double reach) {
    const auto is_here = [&](const auto& thing) { return flat(thing.point) == from; };
    const auto end = std::find_if(mechanism.tracers.begin(), mechanism.tracers.end(), is_here);
    const bool is_free = end != mechanism.tracers.end() && is_free_end(mechanism, *end) &&
                         std::none_of(mechanism.joints.begin(), mechanism.joints.end(), is_here);
    const std::optional<LinkPoint> spot =
        is_free ? point_near(mechanism, to, reach, end->link) : std::nullopt;
    move_points(mechanism, std::array{Shift{from, spot ? spot->point : to}});
    if (spot && flat(end->point) == spot->point) {
        pin(mechanism, *spot, end->link);
    }
}

void remove_joint(Mechanism& mechanism, std::size_t joint) {
    const Joint removed = mechanism.joints[joint];
    if (cylinder_at(mechanism, joint)) {
        remove_link(mechanism, removed.first);
        remove_link(mechanism, removed.second);
        return;
    }
    erase_joint(mechanism, joint);
    leave_free_end(mechanism, removed, removed.first);
    leave_free_end(mechanism, removed, removed.second);
    mechanism.drop_unused_links();
}

void remove_tracer(Mechanism& mechanism, std::size_t tracer) {
    erase_keeping_labels(mechanism.tracers, tracer);
    mechanism.drop_unused_links();
}

void remove_link(Mechanism& mechanism, LinkId link) {
    std::vector<Joint> removed;
    for (std::size_t i = mechanism.joints.size(); i-- > 0;) {
        if (mechanism.joints[i].joins(link)) {
            removed.push_back(mechanism.joints[i]);
            erase_joint(mechanism, i);
        }
    }
    for (std::size_t i = mechanism.tracers.size(); i-- > 0;) {
        if (mechanism.tracers[i].link == link) {
            erase_keeping_labels(mechanism.tracers, i);
        }
    }
    std::erase_if(mechanism.springs, [&](const Spring& spring) {
        return std::ranges::count(spring.ends, link, &SpringEnd::link) > 0;
    });
    // Links that shared a pin through this one stay pinned to each other.
    for (auto joint = removed.begin(); joint != removed.end(); ++joint) {
        const auto twin = std::find_if(removed.begin(), joint, [&](const Joint& other) {
            return other.point == joint->point && other.type == JointType::Revolute &&
                   joint->type == other.type && other.other_than(link) != joint->other_than(link);
        });
        if (twin != joint) {
            mechanism.joints.push_back(
                {joint->type, twin->other_than(link), joint->other_than(link), joint->point, joint->axis});
        }
    }
    for (const Joint& joint : removed) {
        leave_free_end(mechanism, joint, joint.other_than(link));
    }
    mechanism.drop_unused_links();
}

} // namespace lw
