#include "core/mechanism/mechanism_json.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/math/geometry/angles.h"
#include "core/math/tolerances.h"
#include "core/mechanism/elements/elements_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

Vec3 read_point(const Field& field, const Mechanism& mechanism) {
    const std::vector<double> numbers =
        mechanism.is_planar() ? field.numbers(2, tr("[x, y], because the first point has two numbers"))
                              : field.numbers(3, tr("[x, y, z], because the first point has three numbers"));
    return {numbers[0], numbers[1], numbers.size() > 2 ? numbers[2] : 0};
}

Vec3 read_axis(const Field& field, const Mechanism& mechanism) {
    const Vec3 axis = read_point(field, mechanism);
    if (norm(axis) < limits::shortest_link) {
        field.fail(tr("must have a direction, so it cannot be all zeros"));
    }
    return axis;
}

std::string read_name(const Field& field) {
    std::string name = field.text();
    const auto is_control = [](unsigned char byte) { return byte < ' '; };
    if (name.empty() || name.size() > limits::link_name_bytes ||
        std::any_of(name.begin(), name.end(), is_control)) {
        field.fail(tr("a link's name must be one line of 1 to {} bytes", limits::link_name_bytes));
    }
    return name;
}

/// A `letter` that the window could not have written, or that is taken, is kept like any unknown field.
template <class Item>
void read_label(const Field& field, std::vector<std::string_view> known, std::string (*label_of)(std::size_t),
                const std::vector<Item>& earlier, Item& item) {
    const std::optional<Field> given = field.find("letter");
    for (std::size_t label = 0; given && given->is_text() && label < limits::joints; ++label) {
        if (label_of(label) == given->text() &&
            std::none_of(earlier.begin(), earlier.end(),
                         [&](const Item& other) { return other.label == label; })) {
            item.label = label;
            known.emplace_back("letter");
        }
    }
    item.unknown = field.unknown(known);
}

Joint read_joint(const Field& field, Mechanism& mechanism) {
    const auto type = field["type"].choice<JointType>(joint_letters);
    if (mechanism.is_planar() && type != JointType::Revolute && type != JointType::Prismatic) {
        field["type"].fail(tr("a planar mechanism can have only R and P joints; for other joints, give every "
                              "point three coordinates"));
    }
    const std::vector<Field> links = field["links"].items(limits::joints);
    if (links.size() != 2 || links[0].text() == links[1].text()) {
        field["links"].fail(tr("must name two different links"));
    }
    Joint joint{type, mechanism.link_named(read_name(links[0])), mechanism.link_named(read_name(links[1])),
                read_point(field["point"], mechanism)};
    std::vector<std::string_view> known{"type", "links", "point"};
    if (mechanism.has_axis(joint)) {
        joint.axis = read_axis(field["axis"], mechanism);
        known.emplace_back("axis");
    }
    if (type == JointType::Universal) {
        joint.axis2 = read_axis(field["axis2"], mechanism);
        known.emplace_back("axis2");
        if (norm(cross(unit(joint.axis), unit(joint.axis2))) < tolerance::table) {
            field["axis2"].fail(tr("must not be parallel to the first axis"));
        }
    }
    if (type == JointType::Helical) {
        joint.pitch = field["pitch"].number();
        known.emplace_back("pitch");
    }
    if (has_travel(type)) {
        known.emplace_back("limits");
    }
    // What this type of joint has no use for is kept like any unknown field.
    read_label(field, known, joint_label, mechanism.joints, joint);
    return joint;
}

void read_limits(const Field& field, Mechanism& mechanism, std::size_t index) {
    Joint& joint = mechanism.joints[index];
    if (const std::optional<Field> given = field.find("limits"); given && has_travel(joint.type)) {
        joint.limits = read_range(*given, mechanism.travel_at(index));
        if (!joint.limits->contains(0)) {
            given->fail(tr("must include 0, because they count from the assembled posture"));
        }
    }
}

Json joint_json(std::size_t index, const Mechanism& mechanism) {
    const Joint& joint = mechanism.joints[index];
    Json object{{"type", joint.letter()},
                {"links", Json::array({mechanism.link_name(joint.first), mechanism.link_name(joint.second)})},
                {"point", point_json(joint.point, mechanism)}};
    if (mechanism.has_axis(joint)) {
        object["axis"] = point_json(joint.axis, mechanism);
    }
    if (joint.type == JointType::Universal) {
        object["axis2"] = to_json(joint.axis2);
    }
    if (joint.type == JointType::Helical) {
        object["pitch"] = joint.pitch;
    }
    if (joint.limits && has_travel(joint.type)) {
        object["limits"] = range_json(*joint.limits, mechanism.travel_at(index));
    }
    if (joint.label) {
        object["letter"] = joint_label(*joint.label);
    }
    restore(joint.unknown, object);
    return object;
}

std::optional<std::size_t> read_joint_index(const Field& mechanism, std::string_view name,
                                            std::size_t count) {
    const std::optional<Field> field = mechanism.find(name);
    return field ? std::optional(checked_joint_index(*field, count)) : std::nullopt;
}

GuidedBody read_body(const Field& body, const Mechanism& mechanism) {
    return {read_known_link(body["link"], mechanism),
            mechanism.is_planar()
                ? in_plane(Pose2{{body["x"].number(), body["y"].number()}, body["angle"].angle()})
                : body.frame()};
}

} // namespace

Json body_json(const GuidedBody& body, const Mechanism& mechanism) {
    const Pose2 pose = flat(body.frame);
    Json object{{"link", mechanism.link_name(body.link)}};
    // Rounded, since the angle comes from its sine and cosine, and saving again must change no digit.
    object.update(mechanism.is_planar() ? Json{{"x", pose.position.x},
                                               {"y", pose.position.y},
                                               {"angle", std::round(degrees(pose.angle) * 1e12) / 1e12}}
                                        : to_json(body.frame));
    return object;
}

Json point_json(const Vec3& point, const Mechanism& mechanism) {
    return mechanism.is_planar() ? to_json(flat(point)) : to_json(point);
}

double travel_json(double value, Travel travel) {
    return travel == Travel::Turn ? tidy_degrees(value) : value;
}

double read_travel(const Field& field, Travel travel) {
    return travel == Travel::Turn ? field.angle() : field.number();
}

Json range_json(Interval range, Travel travel) {
    return {travel_json(range.low, travel), travel_json(range.high, travel)};
}

Interval read_range(const Field& field, Travel travel) {
    field.numbers(2, tr("[least, greatest]"));
    const std::vector<Field> ends = field.items(2);
    const Interval range{read_travel(ends[0], travel), read_travel(ends[1], travel)};
    if (range.empty()) {
        field.fail(tr("the first number must not be greater than the second"));
    }
    return range;
}

LinkId read_known_link(const Field& field, const Mechanism& mechanism) {
    const std::optional<LinkId> link = mechanism.find_link(field.text());
    if (!link) {
        field.fail(tr("is not the name of a link in the mechanism"));
    }
    return *link;
}

std::size_t checked_joint_index(const Field& field, std::size_t count) {
    if (field.whole_number() >= count) {
        field.fail(tr("must be the index of one of the {} joints, counted from 0", count));
    }
    return field.whole_number();
}

std::vector<std::string_view> mechanism_fields() {
    std::vector<std::string_view> names{"joints", "driver", "output", "tracers",
                                        "body",   "dials",  "held",   "held_links"};
    names.insert(names.end(), element_fields.begin(), element_fields.end());
    return names;
}

void read_held_joints(const Field& field, Mechanism& mechanism) {
    for (const Field& index : field.items_of("held", limits::joints)) {
        mechanism.joints[checked_joint_index(index, mechanism.joints.size())].is_held = true;
    }
}

Mechanism read_mechanism(const Field& field) {
    const std::vector<Field> joints = field["joints"].items(limits::joints);
    const std::vector<Field> tracers = field.items_of("tracers", limits::joints);
    Mechanism mechanism;
    if ((!joints.empty() || !tracers.empty()) &&
        (joints.empty() ? tracers : joints).front()["point"].items(3).size() == 3) {
        mechanism.space = Space::Spatial;
    }
    for (const Field& joint : joints) {
        mechanism.joints.push_back(read_joint(joint, mechanism));
    }
    for (std::size_t i = 0; i < joints.size(); ++i) {
        read_limits(joints[i], mechanism, i);
    }
    mechanism.driver = read_joint_index(field, "driver", joints.size());
    mechanism.output = read_joint_index(field, "output", joints.size());
    for (const Field& tracer : tracers) {
        Tracer read{mechanism.link_named(read_name(tracer["link"])), read_point(tracer["point"], mechanism)};
        read_label(tracer, {"link", "point"}, tracer_label, mechanism.tracers, read);
        mechanism.tracers.push_back(std::move(read));
    }
    read_elements(field, mechanism);
    read_held_joints(field, mechanism);
    for (const Field& name : field.items_of("held_links", limits::joints)) {
        std::ranges::find(mechanism.links, read_known_link(name, mechanism), &Link::id)->is_held = true;
    }
    if (const std::optional<Field> body = field.find("body")) {
        mechanism.body = read_body(*body, mechanism);
    }
    if (const std::optional<Field> dials = field.find("dials")) {
        const std::vector<double> readings = dials->numbers(2, tr("two angles"));
        mechanism.dials = {radians(readings[0]), radians(readings[1])};
    }
    return mechanism;
}

void write(const Mechanism& mechanism, Json& object) {
    object["joints"] = Json::array();
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        object["joints"].push_back(joint_json(i, mechanism));
    }
    if (mechanism.driver) {
        object["driver"] = *mechanism.driver;
    }
    if (mechanism.output) {
        object["output"] = *mechanism.output;
    }
    for (const Tracer& tracer : mechanism.tracers) {
        object["tracers"].push_back(
            {{"link", mechanism.link_name(tracer.link)}, {"point", point_json(tracer.point, mechanism)}});
        if (tracer.label) {
            object["tracers"].back()["letter"] = tracer_label(*tracer.label);
        }
        restore(tracer.unknown, object["tracers"].back());
    }
    write_elements(mechanism, object);
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (mechanism.joints[i].is_held) {
            object["held"].push_back(i);
        }
    }
    for (const Link& link : mechanism.links) {
        if (link.is_held) {
            object["held_links"].push_back(link.name);
        }
    }
    if (mechanism.body) {
        object["body"] = body_json(*mechanism.body, mechanism);
    }
    if (mechanism.dials) {
        object["dials"] = {tidy_degrees(mechanism.dials->input), tidy_degrees(mechanism.dials->output)};
    }
}

} // namespace lw
