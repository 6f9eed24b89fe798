#include "core/mechanism/mechanism.h"

#include "core/math/tolerances.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace lw {

std::size_t Mechanism::link_slots() const {
    return std::ranges::max_element(links, {}, &Link::id)->id + 1;
}

const std::string& Mechanism::link_name(LinkId link) const {
    static const std::string none;
    const auto found = std::ranges::find(links, link, &Link::id);
    return found != links.end() ? found->name : none;
}

std::optional<LinkId> Mechanism::find_link(std::string_view name) const {
    const auto found = std::ranges::find(links, name, &Link::name);
    return found != links.end() ? std::optional(found->id) : std::nullopt;
}

LinkRole Mechanism::role_of(LinkId link) const {
    if (link == ground_link) {
        return LinkRole::Ground;
    }
    for (const std::size_t driven : driven_joints()) {
        const Joint& driving = joints[driven];
        const LinkId input = driving.second != ground_link ? driving.second : driving.first;
        // In space the driven link may be the yoke of a universal joint, and too small to see.
        const auto is_on_yoke = [&](const Joint& joint) {
            return joint.joins(link) && joint.joins(input) && joint.point == driving.point;
        };
        if (link == input || (!is_planar() && std::ranges::any_of(joints, is_on_yoke))) {
            return LinkRole::Input;
        }
    }
    const auto is_pivot = [&](const Joint& joint) { return joint.joins(link) && joint.joins(ground_link); };
    return std::ranges::any_of(joints, is_pivot) ? LinkRole::Output : LinkRole::Coupler;
}

bool Mechanism::has_stops() const {
    return std::ranges::any_of(joints, [](const Joint& joint) { return joint.limits.has_value(); });
}

std::vector<std::size_t> Mechanism::driven_joints() const {
    std::vector<std::size_t> driven;
    std::ranges::transform(drivers, std::back_inserter(driven), &Driver::joint);
    return driver ? std::vector{*driver} : driven;
}

bool Mechanism::is_driven(std::size_t joint) const {
    return driver == joint || std::ranges::count(drivers, joint, &Driver::joint) > 0;
}

bool Mechanism::is_geared(std::size_t joint) const {
    return std::ranges::any_of(gears,
                               [&](const Gear& gear) { return std::ranges::count(gear.joints, joint) > 0; });
}

LinkId Mechanism::link_named(std::string_view name) {
    const std::optional<LinkId> known = find_link(name);
    return known ? *known : links.emplace_back(Link{link_slots(), std::string(name)}).id;
}

LinkId Mechanism::add_link(std::string_view stem) {
    for (int number = 1;; ++number) {
        if (const std::string name = fmt::format("{} {}", stem, number); !find_link(name)) {
            return link_named(name);
        }
    }
}

void Mechanism::drop_unused_links() {
    const auto is_unused = [&](LinkId link) {
        return link != ground_link && joints_on(link).empty() &&
               std::ranges::count(tracers, link, &Tracer::link) == 0;
    };
    std::erase_if(links, [&](const Link& link) { return is_unused(link.id); });
    std::erase_if(loads, [&](const Load& load) { return is_unused(load.link); });
    std::erase_if(outlines, [&](const LinkOutline& outline) { return is_unused(outline.link); });
    std::erase_if(masses, [&](const TypedMass& mass) { return is_unused(mass.link); });
    std::erase_if(springs, [&](const Spring& spring) {
        return is_unused(spring.ends[0].link) || is_unused(spring.ends[1].link);
    });
    body = body && is_unused(body->link) ? std::nullopt : body;
    for (std::optional<Contact>* contact : {&hand, &pad}) {
        *contact = *contact && is_unused((*contact)->link) ? std::nullopt : *contact;
    }
    std::erase_if(locks, [&](const Lock& lock) {
        const Polyline points = points_of(lock.link);
        return std::ranges::any_of(lock.points, [&](Vec2 point) {
            return std::ranges::count(points, point) == 0 || std::ranges::count(lock.points, point) > 1;
        });
    });
    const auto lacks_travel = [&](std::size_t joint) { return !has_travel(joints[joint].type); };
    std::erase_if(gears, [&](const Gear& gear) { return std::ranges::any_of(gear.joints, lacks_travel); });
    std::erase_if(drivers, [&](const Driver& one) { return lacks_travel(one.joint); });
}

std::string Mechanism::joint_name(std::size_t joint) const {
    return joint_label(labels_of(joints)[joint]);
}

std::string Mechanism::tracer_name(std::size_t tracer) const {
    return tracer_label(labels_of(tracers)[tracer]);
}

std::vector<std::size_t> Mechanism::joints_on(LinkId link) const {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < joints.size(); ++i) {
        if (joints[i].joins(link)) {
            found.push_back(i);
        }
    }
    return found;
}

Polyline Mechanism::points_of(LinkId link) const {
    Polyline points;
    for (const Joint& joint : joints) {
        if (joint.is_fixed_in(link)) {
            points.push_back(flat(joint.point));
        }
    }
    for (const Tracer& tracer : tracers) {
        if (tracer.link == link) {
            points.push_back(flat(tracer.point));
        }
    }
    return points;
}

Vec2 Mechanism::arm_at(std::size_t joint) const {
    const Vec2 pin = flat(joints[joint].point);
    return unit(std::ranges::max(points_of(joints[joint].second), {},
                                 [&](Vec2 point) { return distance(point, pin); }) -
                pin);
}

const LinkOutline* Mechanism::outline_of(LinkId link) const {
    const auto found = std::ranges::find(outlines, link, &LinkOutline::link);
    return found != outlines.end() ? &*found : nullptr;
}

Polyline Mechanism::mounts_of(LinkId link) const {
    Polyline points;
    for (const Spring& spring : springs) {
        for (const SpringEnd& end : spring.ends) {
            if (end.link == link) {
                points.push_back(end.point);
            }
        }
    }
    return points;
}

std::vector<std::size_t> Mechanism::strut_balls(std::size_t joint) const {
    constexpr double off_axis = 1e-3; // radians, which allows for typed numbers
    const Joint& sleeve = joints[joint];
    std::vector<std::size_t> balls;
    for (const LinkId link : {sleeve.first, sleeve.second}) {
        const std::vector<std::size_t> on_link = sleeve.type == JointType::Cylindrical && link != ground_link
                                                     ? joints_on(link)
                                                     : std::vector<std::size_t>{};
        if (on_link.size() != 2) {
            continue;
        }
        const std::size_t ball = on_link[on_link[0] == joint ? 1 : 0];
        const Vec3 arm = joints[ball].point - sleeve.point;
        if (joints[ball].type == JointType::Spherical &&
            norm(cross(arm, unit(sleeve.axis))) <= off_axis * norm(arm)) {
            balls.push_back(ball);
        }
    }
    return balls;
}

Travel Mechanism::travel_at(std::optional<std::size_t> joint) const {
    return joint && (joints[*joint].type == JointType::Prismatic || !strut_balls(*joint).empty())
               ? Travel::Slide
               : Travel::Turn;
}

std::optional<std::size_t> Mechanism::output_joint() const {
    if (output && has_travel(joints[*output].type)) {
        return output;
    }
    for (const bool on_ground : {true, false}) {
        for (std::size_t i = joints.size(); i-- > 0;) {
            if (!is_driven(i) && has_travel(joints[i].type) && joints[i].joins(ground_link) == on_ground) {
                return i;
            }
        }
    }
    return drivers.empty() ? driver : drivers.back().joint;
}

std::string joint_label(std::size_t number) {
    constexpr std::size_t letters = 15;
    return static_cast<char>('A' + number % letters) +
           (number < letters ? "" : std::to_string(number / letters + 1));
}

std::string tracer_label(std::size_t number) {
    return number == 0 ? "P" : "P" + std::to_string(number + 1);
}

template <class Item>
std::vector<std::size_t> labels_of(const std::vector<Item>& items) {
    std::set<std::optional<std::size_t>> taken;
    for (const Item& item : items) {
        taken.insert(item.label);
    }
    std::vector<std::size_t> labels;
    labels.reserve(items.size());
    std::size_t next = 0;
    for (const Item& item : items) {
        while (taken.contains(next)) {
            ++next;
        }
        labels.push_back(item.label ? *item.label : next++);
    }
    return labels;
}
template std::vector<std::size_t> labels_of(const std::vector<Joint>&);
template std::vector<std::size_t> labels_of(const std::vector<Tracer>&);

Mechanism standardised(Mechanism mechanism) {
    for (Joint& joint : mechanism.joints) {
        joint.axis = unit(joint.axis);
        joint.axis2 = unit(joint.axis2);
        if (joint.second == ground_link) {
            std::swap(joint.first, joint.second);
            std::swap(joint.axis, joint.type == JointType::Universal ? joint.axis2 : joint.axis);
        }
    }
    return mechanism;
}

Mechanism displaced(Mechanism mechanism, std::span<const Pose3> links) {
    // Points that were one must stay exactly one, and a fixed point where it is, in spite of rounding.
    std::vector<Vec3> known;
    double size = 0;
    for (const Joint& joint : mechanism.joints) {
        size = std::max(size, norm(joint.point - mechanism.joints.front().point));
        if (joint.holder() == ground_link) {
            known.push_back(joint.point);
        }
    }
    const auto moved = [&](LinkId link, const Vec3& point) {
        const Vec3 to = links[link].to_world(point);
        const auto twin = std::find_if(known.begin(), known.end(), [&](const Vec3& other) {
            return norm(other - to) <= tolerance::same * size;
        });
        return twin != known.end() ? *twin : known.emplace_back(to);
    };
    for (Joint& joint : mechanism.joints) {
        joint.point = moved(joint.holder(), joint.point);
        if (!mechanism.is_planar() || joint.type == JointType::Prismatic) {
            joint.axis = links[joint.first].rotation(joint.axis);
        }
        if (joint.type == JointType::Universal) {
            joint.axis2 = links[joint.second].rotation(joint.axis2);
        }
        joint.offset = 0;
        joint.stroke = {0, 0};
    }
    for (Tracer& tracer : mechanism.tracers) {
        tracer.point = moved(tracer.link, tracer.point);
    }
    const auto move = [&](LinkId link, Vec2& point) { point = flat(moved(link, in_plane(point))); };
    for_each_attachment(mechanism, move);
    for_each_corner(mechanism, move);
    for (std::optional<Contact>* contact : {&mechanism.hand, &mechanism.pad}) {
        if (*contact && (*contact)->direction && (*contact)->turns_with_link) {
            (*contact)->direction = flat(links[(*contact)->link].rotation(in_plane(*(*contact)->direction)));
        }
    }
    if (std::optional<GuidedBody>& body = mechanism.body) {
        body->frame = {links[body->link].rotation * body->frame.rotation,
                       moved(body->link, body->frame.position)};
    }
    for (Link& link : mechanism.links) {
        link.is_guideway = false;
    }
    mechanism.space = mechanism.is_planar() ? Space::Planar : Space::Spatial;
    mechanism.sphere = {};
    return mechanism;
}

Mechanism scaled(Mechanism mechanism, double factor) {
    for (Joint& joint : mechanism.joints) {
        joint.point = factor * joint.point;
        joint.pitch *= factor;
    }
    for (Tracer& tracer : mechanism.tracers) {
        tracer.point = factor * tracer.point;
    }
    const auto stretch = [&](LinkId /*link*/, Vec2& point) { point = factor * point; };
    for_each_attachment(mechanism, stretch);
    for_each_corner(mechanism, stretch);
    for (Load& load : mechanism.loads) {
        load.torque *= factor;
    }
    for (Spring& spring : mechanism.springs) {
        spring.free_length *= factor;
        spring.rate /= factor;
        spring.damping /= factor;
    }
    for (TypedMass& mass : mechanism.masses) {
        mass.inertia = mass.inertia ? std::optional(factor * factor * *mass.inertia) : std::nullopt;
    }
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (mechanism.travel_at(i) == Travel::Slide) {
            scale_travel(mechanism, i, factor);
        }
    }
    if (mechanism.body) {
        mechanism.body->frame.position = factor * mechanism.body->frame.position;
    }
    return mechanism;
}

void scale_travel(Mechanism& mechanism, std::size_t joint, double factor) {
    const auto stretch = [&](std::optional<Interval>& range) {
        if (range) {
            const auto [low, high] = std::minmax({factor * range->low + 0.0, factor * range->high + 0.0});
            range = {low, high};
        }
    };
    stretch(mechanism.joints[joint].limits);
    for (Gear& gear : mechanism.gears) {
        gear.ratio *= gear.joints[1] == joint ? factor : gear.joints[0] == joint ? 1 / factor : 1;
    }
    for (Driver& driver : mechanism.drivers) {
        for (Key& key : driver.keys) {
            key.travel *= driver.joint == joint ? factor : 1;
        }
    }
    if (mechanism.driver == joint) {
        mechanism.speed *= factor;
        mechanism.acceleration *= factor;
        for (Load& load : mechanism.loads) {
            stretch(load.during);
        }
    }
}

std::optional<PushRod> push_rod(const Mechanism& mechanism) {
    const std::vector<Joint>& joints = mechanism.joints;
    const std::optional<std::size_t> output = mechanism.output_joint();
    if (!mechanism.is_planar() || !output || mechanism.is_driven(*output) || mechanism.is_geared(*output) ||
        !joints[*output].joins(ground_link)) {
        return std::nullopt;
    }
    // With more joints on either link, other forces act beside the rod's, and no one angle describes them.
    const LinkId link = joints[*output].other_than(ground_link);
    const std::vector<std::size_t> on_output = mechanism.joints_on(link);
    if (on_output.size() != 2) {
        return std::nullopt;
    }
    const std::size_t near = on_output[on_output[0] == *output ? 1 : 0];
    const std::vector<std::size_t> on_rod = mechanism.joints_on(joints[near].other_than(link));
    const auto is_free_pin = [&](std::size_t i) {
        return joints[i].type == JointType::Revolute && !mechanism.is_driven(i) && !mechanism.is_geared(i);
    };
    if (on_rod.size() != 2 || !std::all_of(on_rod.begin(), on_rod.end(), is_free_pin)) {
        return std::nullopt;
    }
    return PushRod{near, on_rod[on_rod[0] == near ? 1 : 0]};
}

} // namespace lw
