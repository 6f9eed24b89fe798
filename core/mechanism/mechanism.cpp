#include "core/tasks/sketch/sketch_task.h"

namespace lw {

LinkId index_of(const std::vector<std::string>& links, std::string_view name) {
    return std::find(links.begin(), links.end(), name) - links.begin();
}

std::vector<std::string> SketchTask::link_names() const {
    std::vector names{std::string(ground_name)};
    const auto add = [&](const std::string& name) {
        if (index_of(names, name) == names.size()) {
            names.push_back(name);
        }
    };
    for (const SketchJoint& joint : joints) {
        add(joint.first);
        add(joint.second);
    }
    for (const SketchTracer& tracer : tracers) {
        add(tracer.link);
    }
    return names;
}

std::vector<std::size_t> SketchTask::strut_balls(std::size_t joint) const {
    constexpr double off_axis = 1e-3; // radians, which allows for typed numbers
    const SketchJoint& sleeve = joints[joint];
    std::vector<std::size_t> balls;
    for (const std::string& link : {sleeve.first, sleeve.second}) {
        const auto is_other = [&](const SketchJoint& other) {
            return &other != &sleeve && other.joins(link);
        };
        if (sleeve.type != JointType::Cylindrical || link == ground_name ||
            std::count_if(joints.begin(), joints.end(), is_other) != 1) {
            continue;
        }
        const auto ball = std::find_if(joints.begin(), joints.end(), is_other);
        const Vec3 arm = ball->point - sleeve.point;
        if (ball->type == JointType::Spherical &&
            norm(cross(arm, unit(sleeve.axis))) <= off_axis * norm(arm)) {
            balls.push_back(ball - joints.begin());
        }
    }
    return balls;
}

Travel SketchTask::travel_at(std::size_t joint) const {
    const JointType type = joints[joint].type;
    return type == JointType::Prismatic || (type == JointType::Cylindrical && !strut_balls(joint).empty())
               ? Travel::Slide
               : Travel::Turn;
}

std::optional<std::size_t> SketchTask::output_joint() const {
    if (output && has_travel(joints[*output].type)) {
        return output;
    }
    for (const bool on_ground : {true, false}) {
        for (std::size_t i = joints.size(); i-- > 0;) {
            if (i != driver && has_travel(joints[i].type) && joints[i].joins(ground_name) == on_ground) {
                return i;
            }
        }
    }
    return driver;
}

Mechanism SketchTask::mechanism() const {
    const std::vector<std::string> names = link_names();
    Mechanism made{.driver = driver.value_or(joints.size()),
                   .in_space = in_space,
                   .joint_labels = labels_of(joints),
                   .tracer_labels = labels_of(tracers)};
    for (const std::string& name : names) {
        made.links.push_back({name});
    }
    for (const SketchJoint& joint : joints) {
        LinkId first = index_of(names, joint.first);
        LinkId second = index_of(names, joint.second);
        if (second == ground_link) {
            std::swap(first, second);
        }
        made.joints.push_back({joint.type, first, second, flat(joint.point), unit(flat(joint.axis))});
        if (first == ground_link) {
            made.links[second].role = LinkRole::Output;
        }
    }
    if (driver) {
        made.links[made.joints[*driver].second].role = LinkRole::Input;
    }
    made.links[ground_link].role = LinkRole::Ground;
    for (const SketchTracer& tracer : tracers) {
        made.tracers.push_back({index_of(names, tracer.link), flat(tracer.point)});
    }
    return made;
}

std::optional<PushRod> push_rod(const SketchTask& task) {
    const std::optional<std::size_t> output = task.output_joint();
    if (task.in_space || !output || output == task.driver || !task.joints[*output].joins(ground_name)) {
        return std::nullopt;
    }
    const auto joints_of = [&](const std::string& link) {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < task.joints.size(); ++i) {
            if (task.joints[i].joins(link)) {
                found.push_back(i);
            }
        }
        return found;
    };
    // With more joints on either link, other forces act beside the rod's and no one angle tells the story.
    const std::string& link = task.joints[*output].other_than(ground_name);
    const std::vector<std::size_t> on_output = joints_of(link);
    if (on_output.size() != 2) {
        return std::nullopt;
    }
    const std::size_t near = on_output[on_output[0] == *output ? 1 : 0];
    const std::vector<std::size_t> on_rod = joints_of(task.joints[near].other_than(link));
    const auto is_free_pin = [&](std::size_t i) {
        return task.joints[i].type == JointType::Revolute && i != task.driver;
    };
    if (on_rod.size() != 2 || !std::all_of(on_rod.begin(), on_rod.end(), is_free_pin)) {
        return std::nullopt;
    }
    return PushRod{near, on_rod[on_rod[0] == near ? 1 : 0]};
}

void scale(SketchTask& task, double factor) {
    const bool slides = task.input_travel() == Travel::Slide;
    for (SketchJoint& joint : task.joints) {
        joint.point = factor * joint.point;
        joint.pitch *= factor;
    }
    for (SketchTracer& tracer : task.tracers) {
        tracer.point = factor * tracer.point;
    }
    for (Load& load : task.loads) {
        load.point = factor * load.point;
        load.torque *= factor;
    }
    for (double& input : task.inputs) {
        input *= slides ? factor : 1;
    }
}

} // namespace lw
