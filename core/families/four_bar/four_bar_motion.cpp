#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/linkage.h"

namespace lw {
namespace {

Joint joint_of(Joint joint, const Dyad& dyad, DyadEnd end, const Pose2& body) {
    if (const std::optional<Vec2> pin = pivot(dyad, end)) {
        joint.point = in_plane(end == DyadEnd::Fixed ? *pin : body.to_world(*pin));
        return joint;
    }
    const Pose2 block = link_pose(dyad, body);
    const Vec2 axis = end == DyadEnd::Fixed ? block.angle.rotor() : freedom_left_by(dyad, body).slide;
    return {JointType::Prismatic, joint.first, joint.second, in_plane(block.position), in_plane(axis)};
}

} // namespace

Mechanism mechanism_of(const FourBar& four_bar, const Pose2& body) {
    Mechanism mechanism = four_link_loop();
    std::vector<Joint>& joints = mechanism.joints;
    joints = {joint_of(joints[0], four_bar.driver, DyadEnd::Fixed, body),
              joint_of(joints[1], four_bar.driver, DyadEnd::Moving, body),
              joint_of(joints[2], four_bar.follower, DyadEnd::Moving, body),
              joint_of(joints[3], four_bar.follower, DyadEnd::Fixed, body)};
    mechanism.body = {coupler_link, in_plane(body)};
    return mechanism;
}

Posture posture_of(const FourBar& four_bar, double input, const Pose2& body) {
    const DyadContact contact = contact_of(four_bar.follower, body);
    const Vec2 push = contact.couple
                          ? contact.normal
                          : unit(freedom_left_by(four_bar.driver, body).velocity_at(contact.point));
    const Pose2 output = link_pose(four_bar.follower, body);
    return {
        input,
        ground_travel(four_bar.follower) == Travel::Turn ? static_cast<double>(output.angle)
                                                         : ground_coordinate(four_bar.follower, body),
        {{}, in_plane(link_pose(four_bar.driver, body)), in_plane(body), in_plane(output)},
        TransmissionAngle::between(in_plane(contact.point), in_plane(perp(push)), in_plane(contact.normal))};
}

std::shared_ptr<const Kinematics> kinematics_of(const FourBar& four_bar) {
    return std::make_shared<FourBarKinematics>(four_bar);
}

Motion motion_of(const FourBar& four_bar, const Linkage& linkage, const TraceOptions& options) {
    const FourBarKinematics kinematics(four_bar);
    Motion motion = motion_on(kinematics.bounded(linkage.verdict.working_range), linkage, options);
    const Pose2 body = kinematics.body_at(kinematics.branches()[motion.shown], motion.resting);
    Mechanism mechanism = mechanism_of(four_bar, body);
    mechanism.tracers = {{coupler_link, in_plane(body.position)}};
    assemble(motion, std::move(mechanism), [kinematics](std::size_t run, double input) {
        const Branch& branch = kinematics.branches()[run];
        Posture posture = posture_of(kinematics.linkage(), input, kinematics.body_at(branch, input));
        posture.rates = kinematics.rates_at(branch, input);
        return posture;
    });
    return motion;
}

} // namespace lw
