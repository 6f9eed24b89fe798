#include "core/families/family.h"

#include "core/families/linkage.h"

namespace lw {
namespace {

double resting_input(const Linkage& linkage, const Motion& motion) {
    const Branch& branch = motion.shown_branch();
    for (const Visit& visit : linkage.verdict.visits) {
        if (visit.branches[motion.shown] && branch.inputs.contains(visit.input)) {
            return visit.input;
        }
    }
    if (linkage.fit) {
        return branch.inputs.clamp(linkage.fit->inputs.low);
    }
    // Off the ground line, where the links of many a four-bar lie on top of each other.
    return branch.closed() ? radians(60) : branch.inputs.at(0.7);
}

} // namespace

Mechanism four_link_loop() {
    using enum JointType;
    Mechanism loop{.joints = {{Revolute, ground_link, input_link},
                              {Revolute, coupler_link, input_link},
                              {Revolute, coupler_link, output_link},
                              {Revolute, ground_link, output_link}},
                   .driver = 0};
    for (const std::string_view name : link_names) {
        loop.link_named(name);
    }
    return loop;
}

Motion motion_on(const std::vector<Branch>& runs, const Linkage& linkage, const TraceOptions& options) {
    Motion motion{.shown = (linkage.verdict.branch + options.assembly) % runs.size(),
                  .sense = linkage.verdict.sense};
    for (const Branch& run : runs) {
        motion.runs.push_back({run});
    }
    motion.resting = resting_input(linkage, motion);
    return motion;
}

void assemble(Motion& motion, Mechanism at_rest,
              std::function<Posture(std::size_t run, double input)> framed) {
    std::vector<Pose3> from_rest = framed(motion.shown, motion.resting).links;
    std::ranges::transform(from_rest, from_rest.begin(), &Pose3::inverse);
    motion.take(std::move(at_rest));
    motion.posture_on = [framed = std::move(framed), from_rest = std::move(from_rest)](std::size_t run,
                                                                                       double input) {
        Posture posture = framed(run, input);
        for (LinkId link = ground_link + 1; link < from_rest.size(); ++link) {
            posture.links[link] = posture.links[link] * from_rest[link];
        }
        return posture;
    };
}

Motion placed_in(const Pose3& frame, Motion motion) {
    Mechanism mechanism = std::move(motion.mechanism);
    for (Joint& joint : mechanism.joints) {
        joint.point = frame.to_world(joint.point);
        joint.axis = frame.rotation(joint.axis);
    }
    for (Tracer& tracer : mechanism.tracers) {
        tracer.point = frame.to_world(tracer.point);
    }
    if (mechanism.body) {
        mechanism.body->frame = frame * mechanism.body->frame;
    }
    mechanism.sphere.centre = frame.to_world(mechanism.sphere.centre);
    assemble(motion, std::move(mechanism),
             [frame, local = std::move(motion.posture_on)](std::size_t run, double input) {
                 Posture posture = local(run, input);
                 for (LinkId link = ground_link + 1; link < posture.links.size(); ++link) {
                     posture.links[link] = frame * posture.links[link];
                 }
                 TransmissionAngle& angle = posture.transmission;
                 angle = {frame.to_world(angle.vertex), frame.rotation(angle.first),
                          frame.rotation(angle.second), angle.value};
                 return posture;
             });
    return motion;
}

Pose3 region_frame(const Linkage* linkage) {
    return linkage != nullptr && is_path(linkage->target)
               ? shape_kinematics(linkage->shape)
                     ->pose_at(linkage->verdict.branch, linkage->verdict.visits.front().input)
               : Pose3{};
}

} // namespace lw
