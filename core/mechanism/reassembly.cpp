#include "core/mechanism/reassembly.h"

#include "core/math/tolerances.h"

namespace lw {

SketchTask assembled_at(SketchTask task, const Posture& posture) {
    const std::vector<std::string> names = task.link_names();
    // Points that were one must stay exactly one, and a fixed point where it is, in spite of rounding.
    std::vector<Vec3> known;
    double size = 0;
    for (const SketchJoint& joint : task.joints) {
        size = std::max(size, norm(joint.point - task.joints.front().point));
        if (holder_of(joint) == ground_name) {
            known.push_back(joint.point);
        }
    }
    const auto moved = [&](const std::string& link, const Vec3& point) {
        const Vec3 to =
            link == ground_name ? point : posture.displacements[index_of(names, link)].to_world(point);
        const auto twin = std::find_if(known.begin(), known.end(), [&](const Vec3& other) {
            return norm(other - to) <= tolerance::same * size;
        });
        return twin != known.end() ? *twin : known.emplace_back(to);
    };
    for (SketchJoint& joint : task.joints) {
        joint.point = moved(holder_of(joint), joint.point);
        if (task.in_space || joint.type == JointType::Prismatic) {
            joint.axis = posture.displacements[index_of(names, joint.first)].rotation(joint.axis);
        }
        if (joint.type == JointType::Universal) {
            joint.axis2 = posture.displacements[index_of(names, joint.second)].rotation(joint.axis2);
        }
    }
    for (SketchTracer& tracer : task.tracers) {
        tracer.point = moved(tracer.link, tracer.point);
    }
    for (Load& load : task.loads) {
        load.point = flat(moved(load.link, in_plane(load.point)));
    }
    for (double& input : task.inputs) {
        input -= posture.input;
    }
    return task;
}

SketchTask sketch_of(const Motion& motion, double input) {
    const Mechanism& mechanism = motion.mechanism;
    const Posture posture = motion.at(input);
    SketchTask task{.driver = mechanism.driver, .in_space = mechanism.in_space};
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const Joint& joint = mechanism.joints[i];
        SketchJoint& made = task.joints.emplace_back(
            SketchJoint{joint.type, mechanism.links[joint.first].name, mechanism.links[joint.second].name});
        if (mechanism.in_space) {
            made.point = posture.places[i].on_first;
            made.axis = posture.places[i].axis;
            continue;
        }
        made.point = in_plane(joint.joins(ground_link) && joint.type == JointType::Revolute
                                  ? joint.point
                                  : posture.links[joint.second].to_world(joint.point));
        if (joint.type == JointType::Prismatic) {
            made.axis = in_plane(rotated(joint.axis, posture.links[joint.first].angle));
        }
    }
    for (const Tracer& tracer : mechanism.tracers) {
        task.tracers.push_back({mechanism.links[tracer.link].name,
                                mechanism.in_space
                                    ? posture.traced
                                    : in_plane(posture.links[tracer.link].to_world(tracer.point))});
    }
    return task;
}

} // namespace lw
