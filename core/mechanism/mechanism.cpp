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
    LinkRole role = LinkRole::Coupler;
    const Joint* driving = driver ? &joints[*driver] : nullptr;
    const LinkId input = driving == nullptr               ? ground_link
                         : driving->second != ground_link ? driving->second
                                                          : driving->first;
    for (const Joint& joint : joints) {
        // In space the driven link may be the yoke of a universal joint, and too small to see.
        const bool on_yoke =
            !is_planar() && driving != nullptr && joint.joins(input) && joint.point == driving->point;
        if (joint.joins(link) && (link == input || on_yoke)) {
            return LinkRole::Input;
        }
        role = joint.joins(link) && joint.joins(ground_link) ? LinkRole::Output : role;
    }
    return role;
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
    body = body && is_unused(body->link) ? std::nullopt : body;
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
            if (i != driver && has_travel(joints[i].type) && joints[i].joins(ground_link) == on_ground) {
                return i;
            }
        }
    }
    return driver;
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
    for (Load& load : mechanism.loads) {
        load.point = flat(moved(load.link, in_plane(load.point)));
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
    for (Load& load : mechanism.loads) {
        load.point = factor * load.point;
        load.torque *= factor;
    }
    if (mechanism.body) {
        mechanism.body->frame.position = factor * mechanism.body->frame.position;
    }
    return mechanism;
}

std::optional<PushRod> push_rod(const Mechanism& mechanism) {
    const std::vector<Joint>& joints = mechanism.joints;
    const std::optional<std::size_t> output = mechanism.output_joint();
    if (!mechanism.is_planar() || !output || output == mechanism.driver ||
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
        return joints[i].type == JointType::Revolute && i != mechanism.driver;
    };
    if (on_rod.size() != 2 || !std::all_of(on_rod.begin(), on_rod.end(), is_free_pin)) {
        return std::nullopt;
    }
    return PushRod{near, on_rod[on_rod[0] == near ? 1 : 0]};
}

} // namespace lw
