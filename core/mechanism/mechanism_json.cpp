#include "core/mechanism/mechanism_json.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

namespace lw {
namespace {

Vec3 read_vector(const Field& field, bool in_space) {
    const std::vector<double> numbers =
        in_space ? field.numbers(3, tr("[x, y, z], as the first point has three numbers"))
                 : field.numbers(2, tr("[x, y], as the first point has two numbers"));
    return {numbers[0], numbers[1], in_space ? numbers[2] : 0};
}

Vec3 read_axis(const Field& field, bool in_space) {
    const Vec3 axis = read_vector(field, in_space);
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

bool has_axis(JointType type, bool in_space) {
    return in_space ? type != JointType::Spherical : type == JointType::Prismatic;
}

SketchJoint read_joint(const Field& field, bool in_space, const std::vector<SketchJoint>& earlier) {
    const auto type =
        static_cast<JointType>(field["type"].one_of({joint_letters.begin(), joint_letters.end()}));
    if (!in_space && type != JointType::Revolute && type != JointType::Prismatic) {
        field["type"].fail(
            tr("a planar mechanism has only R and P joints; others need points of three numbers"));
    }
    const std::vector<Field> links = field["links"].items(limits::joints);
    if (links.size() != 2 || links[0].text() == links[1].text()) {
        field["links"].fail(tr("must name two different links"));
    }
    SketchJoint joint{type, read_name(links[0]), read_name(links[1]), read_vector(field["point"], in_space)};
    std::vector<std::string_view> known{"type", "links", "point"};
    if (has_axis(type, in_space)) {
        joint.axis = read_axis(field["axis"], in_space);
        known.emplace_back("axis");
    }
    if (type == JointType::Universal) {
        joint.axis2 = read_axis(field["axis2"], true);
        known.emplace_back("axis2");
        if (norm(cross(unit(joint.axis), unit(joint.axis2))) < tolerance::table) {
            field["axis2"].fail(tr("must not be parallel to the first axis"));
        }
    }
    if (type == JointType::Helical) {
        joint.pitch = field["pitch"].number();
        known.emplace_back("pitch");
    }
    // What this type of joint has no use for is kept like any unknown field.
    read_label(field, known, joint_label, earlier, joint);
    return joint;
}

Json joint_json(const SketchJoint& joint, bool in_space) {
    Json object{{"type", joint_letters[static_cast<std::size_t>(joint.type)]},
                {"links", Json::array({joint.first, joint.second})},
                {"point", to_json(joint.point, in_space)}};
    if (has_axis(joint.type, in_space)) {
        object["axis"] = to_json(joint.axis, in_space);
    }
    if (joint.type == JointType::Universal) {
        object["axis2"] = to_json(joint.axis2, true);
    }
    if (joint.type == JointType::Helical) {
        object["pitch"] = joint.pitch;
    }
    if (joint.label) {
        object["letter"] = joint_label(*joint.label);
    }
    restore(joint.unknown, object);
    return object;
}

std::optional<std::size_t> read_joint_index(const Field& task, std::string_view name, std::size_t count) {
    const std::optional<Field> field = task.find(name);
    if (field && field->whole_number() >= count) {
        field->fail(tr("must be the index of one of the {} joints, counted from 0", count));
    }
    return field ? std::optional(field->whole_number()) : std::nullopt;
}

void read_loads(const Field& field, SketchTask& task) {
    const std::vector<std::string> names = task.link_names();
    for (const Field& load : field.items_of("loads", limits::joints)) {
        if (task.in_space) {
            load.fail(tr("only a planar mechanism can be loaded"));
        }
        if (index_of(names, load["link"].text()) == names.size()) {
            load["link"].fail(tr("names no link of the mechanism"));
        }
        const std::optional<Field> force = load.find("force");
        task.loads.push_back({load["link"].text(),
                              force || load.find("point") ? load["point"].point() : Vec2{},
                              force ? force->point() : Vec2{}, load.optional_number("torque").value_or(0),
                              load.unknown({"link", "point", "force", "torque"})});
    }
}

} // namespace

Json to_json(const Vec3& point, bool in_space) {
    return in_space ? Json{point.x, point.y, point.z} : Json{point.x, point.y};
}

double travel_json(double value, Travel travel) {
    return travel == Travel::Turn ? tidy_degrees(value) : value;
}

void read(const Field& field, SketchTask& task) {
    task.unknown = field.unknown({"kind", "joints", "driver", "output", "tracers", "loads", "inputs"});
    const std::vector<Field> joints = field["joints"].items(limits::joints);
    const std::vector<Field> tracers = field.items_of("tracers", limits::joints);
    if (!joints.empty() || !tracers.empty()) {
        task.in_space = (joints.empty() ? tracers : joints).front()["point"].items(3).size() == 3;
    }
    for (const Field& joint : joints) {
        task.joints.push_back(read_joint(joint, task.in_space, task.joints));
    }
    task.driver = read_joint_index(field, "driver", joints.size());
    task.output = read_joint_index(field, "output", joints.size());
    for (const Field& tracer : tracers) {
        SketchTracer read{read_name(tracer["link"]), read_vector(tracer["point"], task.in_space)};
        read_label(tracer, {"link", "point"}, tracer_label, task.tracers, read);
        task.tracers.push_back(std::move(read));
    }
    read_loads(field, task);
    for (const Field& input : field.items_of("inputs", limits::mechanism_inputs)) {
        task.inputs.push_back(task.input_travel() == Travel::Turn ? input.angle() : input.number());
    }
}

void write(const SketchTask& task, Json& object) {
    object["joints"] = Json::array();
    for (const SketchJoint& joint : task.joints) {
        object["joints"].push_back(joint_json(joint, task.in_space));
    }
    if (task.driver) {
        object["driver"] = *task.driver;
    }
    if (task.output) {
        object["output"] = *task.output;
    }
    for (const SketchTracer& tracer : task.tracers) {
        object["tracers"].push_back({{"link", tracer.link}, {"point", to_json(tracer.point, task.in_space)}});
        if (tracer.label) {
            object["tracers"].back()["letter"] = tracer_label(*tracer.label);
        }
        restore(tracer.unknown, object["tracers"].back());
    }
    for (const Load& load : task.loads) {
        object["loads"].push_back({{"link", load.link},
                                   {"point", to_json(load.point)},
                                   {"force", to_json(load.force)},
                                   {"torque", load.torque}});
        restore(load.unknown, object["loads"].back());
    }
    for (const double input : task.inputs) {
        object["inputs"].push_back(travel_json(input, task.input_travel()));
    }
}

} // namespace lw
