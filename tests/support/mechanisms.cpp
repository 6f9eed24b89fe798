#include "tests/support/mechanisms.h"

#include "core/io/design/design_file.h"
#include "core/study/study.h"
#include "tests/support/workbench.h"

namespace lw::test {

void add_joints(Mechanism& mechanism, const std::vector<NamedJoint>& joints) {
    for (const NamedJoint& joint : joints) {
        mechanism.joints.push_back({joint.type, mechanism.link_named(joint.first),
                                    mechanism.link_named(joint.second), joint.point, joint.axis, joint.axis2,
                                    joint.pitch});
    }
}

Mechanism joined(const std::vector<NamedJoint>& joints, std::optional<std::size_t> driver, Space space) {
    Mechanism mechanism{.space = space, .driver = driver};
    add_joints(mechanism, joints);
    return mechanism;
}

Design example_design(const std::string& name) {
    return load_design(example_file(name));
}

Mechanism example_mechanism(const std::string& name) {
    return std::get<SketchTask>(example_design(name).task).mechanism;
}

Mechanism pinned_four_bar(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    using enum JointType;
    return joined({{Revolute, "ground", "input", in_plane(a)},
                   {Revolute, "input", "coupler", in_plane(b)},
                   {Revolute, "coupler", "output", in_plane(c)},
                   {Revolute, "ground", "output", in_plane(d)}});
}

Mechanism jansen_walker(int legs) {
    const Mechanism leg = example_mechanism("22-jansen");
    const Motion motion = moved(leg);
    Mechanism walker = leg;
    for (int i = 1; i < legs; ++i) {
        const Mechanism next = assembled_at(leg, motion.at(full_turn * i / legs));
        const auto in_walker = [&](LinkId link) {
            const std::string& name = next.link_name(link);
            return walker.link_named(name == "ground" || name == "crank" ? name : name + std::to_string(i));
        };
        for (const Joint& joint : std::span(next.joints).subspan(1)) {
            walker.joints.push_back(
                {joint.type, in_walker(joint.first), in_walker(joint.second), joint.point});
        }
        walker.tracers.push_back({in_walker(next.tracers[0].link), next.tracers[0].point});
    }
    return walker;
}

Solution analysed(const Mechanism& mechanism, std::vector<double> inputs) {
    return solve(SketchTask{mechanism, std::move(inputs)});
}

SketchDetails details_of(const SketchTask& task) {
    return solve(task).get<SketchDetails>();
}

std::optional<Forces> forces_in(const Mechanism& mechanism, double input) {
    return details_of({mechanism, {input}}).forces.at(0);
}

std::optional<Linkage> on_first_branch(const LinkageShape& shape) {
    const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(shape);
    if (!kinematics->movable()) {
        return std::nullopt;
    }
    return linkage_of(shape, *kinematics, judge_branch(*kinematics, 0));
}

Linkage driven_through(const Task& task, const LinkageShape& shape) {
    return measure_on(task, shape).linkages.at(0);
}

Motion moved(const Mechanism& mechanism) {
    return must(study({.task = SketchTask{mechanism}}).motion);
}

double joint_misfit(const Mechanism& mechanism, const Posture& posture) {
    using enum JointType;
    double worst = 0;
    for (const Joint& joint : mechanism.joints) {
        const Pose3 across = posture.links[joint.first].inverse() * posture.links[joint.second];
        const Vec3 axis = unit(joint.axis);
        const Vec3 shift = across.to_world(joint.point) - joint.point;
        const bool slides = joint.type == Prismatic || joint.type == Cylindrical || joint.type == Helical;
        worst = std::max(
            {worst, norm(slides ? cross(shift, axis) : shift),
             has_travel(joint.type) ? norm(across.rotation(axis) - axis) : 0,
             joint.type == Prismatic ? norm(across.rotation.sine_vector()) : 0,
             joint.type == Universal ? std::abs(dot(axis, across.rotation(joint.axis2) - joint.axis2)) : 0});
    }
    return worst;
}

} // namespace lw::test
