#include "tests/support/mechanisms.h"

#include "core/io/design/design_file.h"
#include "core/mechanism/reassembly.h"
#include "core/tasks/sketch/sketching.h"
#include "tests/support/workbench.h"

namespace lw::test {

SketchTask example_mechanism(const std::string& name) {
    return std::get<SketchTask>(load_design(source("resources/examples/" + name + ".lkw")).task);
}

SketchTask pinned_four_bar(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    using enum JointType;
    return {.joints = {{Revolute, "ground", "input", in_plane(a)},
                       {Revolute, "input", "coupler", in_plane(b)},
                       {Revolute, "coupler", "output", in_plane(c)},
                       {Revolute, "ground", "output", in_plane(d)}},
            .driver = 0};
}

SketchTask jansen_walker(int legs) {
    const SketchTask leg = example_mechanism("22-jansen");
    const Motion motion = must(study({.task = leg}).motion);
    SketchTask walker = leg;
    for (int i = 1; i < legs; ++i) {
        SketchTask next = assembled_at(leg, motion.at(full_turn * i / legs));
        for (const std::string& link : leg.link_names()) {
            if (link != "ground" && link != "crank") {
                rename_link(next, link, link + std::to_string(i));
            }
        }
        walker.joints.insert(walker.joints.end(), next.joints.begin() + 1, next.joints.end());
        walker.tracers.push_back(next.tracers.front());
    }
    return walker;
}

double joint_misfit(const SketchTask& task, const Posture& posture) {
    using enum JointType;
    const std::vector<std::string> names = task.link_names();
    double worst = 0;
    for (const SketchJoint& joint : task.joints) {
        const Pose3 across = posture.displacements[index_of(names, joint.first)].inverse() *
                             posture.displacements[index_of(names, joint.second)];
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
