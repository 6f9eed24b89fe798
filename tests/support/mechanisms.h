#pragma once

#include "core/drawing/outlines.h"
#include "core/study/study.h"
#include "core/tasks/passage.h"

namespace lw::test {

/// A joint between two links that are given by their names.
struct NamedJoint {
    JointType type = JointType::Revolute;
    std::string first;
    std::string second;
    Vec3 point{};
    Vec3 axis{0, 0, 1};
    Vec3 axis2{1, 0, 0};
    double pitch = 0;
};

void add_joints(Mechanism& mechanism, const std::vector<NamedJoint>& joints);
Mechanism joined(const std::vector<NamedJoint>& joints, std::optional<std::size_t> driver = 0,
                 Space space = Space::Planar);

Design example_design(const std::string& name);
Mechanism example_mechanism(const std::string& name);

/// By its four pins, from the input's pivot to the output's.
Mechanism pinned_four_bar(Vec2 a, Vec2 b, Vec2 c, Vec2 d);

/// So many Jansen legs on one crank, evenly out of step.
Mechanism jansen_walker(int legs);

Solution analysed(const Mechanism& mechanism, std::vector<double> inputs = {});

/// A sketch's motion, forces and summary, in millimetres.
SketchDetails details_of(const SketchTask& task);

/// The forces of a mechanism at an input.
std::optional<Forces> forces_in(const Mechanism& mechanism, double input);

/// Measured with no task. Nothing if it cannot move.
std::optional<Linkage> on_first_branch(const LinkageShape& shape);

/// Measured on a task. It must be able to move as the task asks.
Linkage driven_through(const Task& task, const LinkageShape& shape);

/// The guided body at an input of the shown run.
inline Pose3 body_at(const Motion& motion, double input) {
    return motion.at(input).place_of(motion.body);
}

/// By the general solver.
Motion moved(const Mechanism& mechanism);

/// How far apart the two links of any joint have come, in the sense that the joint forbids.
double joint_misfit(const Mechanism& mechanism, const Posture& posture);

} // namespace lw::test
