#include "core/families/linkage.h"
#include "core/families/platform/driven_platform.h"
#include "core/math/geometry/rotations.h"

#include <fmt/format.h>

namespace lw {

namespace {

using Knot = PlatformCircuit::Knot;

constexpr LinkId platform_link = 1;

Pose3 frame_at(const Vec3& origin, const Vec3& z, const Vec3& x) {
    return {{x, cross(z, x), z}, origin};
}

/// Of the ground, the platform, and for each leg its rod and then any yoke or arm. An SS leg is one rod, and
/// the driving one also has the yoke of its universal joint. A plane leg is built as an RPS chain: an arm
/// that turns in the plane, and a rod that slides in it.
std::vector<Pose3> frames_of(const Platform& platform, const Pose3& body, double scale) {
    std::vector<Pose3> frames{{}, body};
    const auto add_plane_leg = [&](const Plane& plane, const Vec3& assembled, const Pose3& holder,
                                   const Vec3& joint) {
        const Vec3 pivot =
            holder.to_world(plane.nearest_to(assembled) + 2 * scale * perpendicular_to(plane.normal));
        frames.push_back(frame_at(joint, holder.rotation(plane.normal), unit(joint - pivot)));
        frames.push_back({frames.back().rotation, pivot});
    };
    for (const Leg& leg : platform.legs) {
        if (const auto* foot = std::get_if<ESLeg>(&leg)) {
            add_plane_leg(foot->fixed, platform.assembled.to_world(foot->moving), {},
                          body.to_world(foot->moving));
        } else if (const auto* pad = std::get_if<SELeg>(&leg)) {
            add_plane_leg(pad->moving, platform.assembled.inverse().to_world(pad->fixed), body, pad->fixed);
        } else if (const auto& [fixed, moving, length] = std::get<SSLeg>(leg);
                   &leg == &platform.legs[platform.driver]) {
            const Vec3 along = unit(body.to_world(moving) - fixed);
            frames.push_back(frame_at(fixed, along, unit(cross(platform.shaft, along))));
            frames.push_back(frame_at(fixed, platform.shaft, frames.back().rotation.x));
        } else {
            frames.push_back(
                {rotation_between(platform.assembled.to_world(moving) - fixed, body.to_world(moving) - fixed),
                 fixed});
        }
    }
    return frames;
}

Mechanism mechanism_of(const Platform& platform, const Pose3& body, double scale) {
    using enum JointType;
    const std::vector<Pose3> frames = frames_of(platform, body, scale);
    Mechanism mechanism{.space = Space::Spatial,
                        .tracers = {{platform_link, body.position}},
                        .body = GuidedBody{platform_link, body}};
    std::vector<Joint>& joints = mechanism.joints;
    mechanism.link_named("platform");
    for (std::size_t i = 0; i < platform.legs.size(); ++i) {
        const bool drives = i == platform.driver;
        const LinkId rod = mechanism.link_named(fmt::format("leg {}", i + 1));
        const auto* balls = std::get_if<SSLeg>(&platform.legs[i]);
        const Vec3 end = balls != nullptr ? body.to_world(balls->moving) : frames[rod].position;
        const LinkId base = std::holds_alternative<SELeg>(platform.legs[i]) ? platform_link : ground_link;
        if (balls != nullptr && !drives) {
            joints.push_back({Spherical, ground_link, rod, balls->fixed, unit(end - balls->fixed)});
        } else {
            const LinkId middle = mechanism.link_named(fmt::format("{} {}", drives ? "yoke" : "arm", i + 1));
            const auto& [axes, pivot] = frames[middle];
            mechanism.driver = drives ? joints.size() : mechanism.driver;
            joints.push_back({Revolute, base, middle, pivot, axes.z});
            joints.push_back({drives ? Revolute : Prismatic, middle, rod,
                              pivot + (drives ? 0 : 0.5 * scale) * axes.x, axes.x});
            joints.back().offset = drives ? 0 : dot(end - joints.back().point, axes.x);
        }
        joints.push_back(
            {Spherical, base == ground_link ? platform_link : ground_link, rod, end, joints.back().axis});
    }
    return mechanism;
}

/// The platform's turn from its assembly about one axis, with the swing across that axis taken out.
class TurnGauge {
public:
    TurnGauge(const DrivenPlatform& driven, const Linkage& linkage)
        : from_(driven.platform().assembled.rotation.inverse()) {
        double widest = 0;
        for (const double fraction : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            const Knot knot = driven.at(linkage.verdict.branch, linkage.verdict.working_range.at(fraction));
            if (const AxisAngle turn = axis_angle_of(knot.pose.rotation * from_); turn.angle > widest) {
                widest = turn.angle;
                axis_ = turn.axis;
            }
        }
    }

    double angle_at(const Pose3& pose) const {
        const Quaternion turn = quaternion_of(pose.rotation * from_);
        return 2 * std::atan2(dot(turn.v, axis_), turn.w);
    }

private:
    Rotation3 from_;
    Vec3 axis_{0, 0, 1};
};

/// By differences along the circuit, whose length unlike the input is regular at a dead point.
std::optional<Rates> rates_at(const DrivenPlatform& driven, const TurnGauge& gauge, const Knot& knot) {
    const PlatformCircuit& circuit = driven.circuit();
    const double step = 1e-4 * circuit.scale();
    const double rate = driven.input_rate(knot);
    if (std::sin(driven.transmission_at(knot)) < 1e-4) {
        return std::nullopt;
    }
    const Knot before = circuit.nudged(knot, -step);
    const Knot after = circuit.nudged(knot, step);
    const double here = gauge.angle_at(knot.pose);
    const double ahead = wrap_near(gauge.angle_at(after.pose) - here);
    const double behind = wrap_near(gauge.angle_at(before.pose) - here);
    const double velocity = (ahead - behind) / (2 * step * rate);
    const double input_bend = (driven.input_rate(after) - driven.input_rate(before)) / (2 * step);
    return Rates{velocity, ((ahead + behind) / (step * step) - velocity * input_bend) / (rate * rate)};
}

} // namespace

std::shared_ptr<const Kinematics> kinematics_of(const Platform& platform) {
    return std::make_shared<DrivenPlatform>(platform, fine_circuit(platform.legs, platform.assembled));
}

/// The output is the angle by which the platform has turned, about the axis of its widest turn.
Motion motion_of(const Platform& platform, const Linkage& linkage, const TraceOptions& options) {
    const auto driven =
        std::make_shared<const DrivenPlatform>(platform, fine_circuit(platform.legs, platform.assembled));
    std::vector<Branch> runs = driven->branches();
    // A long branch takes a platform far from its task, and through its own legs.
    const Interval range = linkage.verdict.working_range;
    if (Branch& run = runs[linkage.verdict.branch];
        !run.closed() && linkage.verdict.defect == Defect::None && range.length() > 0) {
        run = cut_to(run, range.widened(range.length() / 4));
    }
    Motion motion = motion_on(runs, linkage, options);
    const double scale = driven->circuit().scale();
    assemble(motion, mechanism_of(platform, driven->pose_at(motion.shown, motion.resting), scale),
             [driven, scale, gauge = TurnGauge(*driven, linkage), shown = motion.shown](std::size_t run,
                                                                                        double input) {
                 const Knot knot = driven->at(run, input);
                 const auto& leg = std::get<SSLeg>(driven->platform().legs[driven->platform().driver]);
                 const Vec3 joint = knot.pose.to_world(leg.moving);
                 const Vec3 way = unit(driven->circuit().velocity_at(knot, joint));
                 const Vec3 push = unit(cross(driven->platform().shaft, joint - leg.fixed));
                 const Vec3 onward = dot(way, push) < 0 ? -way : way;
                 return Posture{
                     input,
                     gauge.angle_at(knot.pose),
                     frames_of(driven->platform(), knot.pose, scale),
                     {joint, onward, unit(onward - dot(onward, push) * push), driven->transmission_at(knot)},
                     run == shown ? rates_at(*driven, gauge, knot)
                                  : std::nullopt}; // the others are only drawn as paths
             });
    motion.output_travel = Travel::Turn;
    motion.margin_at = [driven, body = motion.body](const Posture& posture) {
        return driven->circuit().margin_at(posture.place_of(body));
    };
    return motion;
}

} // namespace lw
