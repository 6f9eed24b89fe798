#include "core/families/skew/trace_space.h"

#include "core/families/generator/skew_loop.h"
#include "core/families/generator/trace_generator.h"
#include "core/families/platform/driven_platform.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/math/geometry/rotations.h"
#include "core/mechanism/runs.h"
#include "core/tasks/sketch/sketch_task.h"

#include <fmt/format.h>

namespace lw {

namespace {

using Knot = PlatformCircuit::Knot;

constexpr LinkId platform_link = 1;

/// An SS leg is one rod, and the driving one also has the yoke of its universal joint. A plane leg is built
/// as an RPS chain: an arm that turns in the plane, and a rod that slides in it.
Mechanism mechanism_of(const Platform& platform) {
    Mechanism mechanism{.links = {{"ground", LinkRole::Ground}, {"platform", LinkRole::Coupler}},
                        .joints = {},
                        .tracers = {{platform_link}},
                        .in_space = true};
    for (std::size_t i = 0; i < platform.legs.size(); ++i) {
        const Leg& leg = platform.legs[i];
        const bool drives = i == platform.driver;
        const auto add_link = [&](std::string_view name) {
            mechanism.links.push_back(
                {fmt::format("{} {}", name, i + 1), drives ? LinkRole::Input : LinkRole::Output});
            return mechanism.links.size() - 1;
        };
        const bool inverted = std::holds_alternative<SELeg>(leg);
        const LinkId rod = add_link("leg");
        if (std::holds_alternative<SSLeg>(leg) && !drives) {
            mechanism.joints.push_back({JointType::Spherical, ground_link, rod});
        } else {
            const LinkId middle = add_link(drives ? "yoke" : "arm");
            mechanism.driver = drives ? mechanism.joints.size() : mechanism.driver;
            mechanism.joints.push_back({JointType::Revolute, inverted ? platform_link : ground_link, middle});
            mechanism.joints.push_back({drives ? JointType::Revolute : JointType::Prismatic, middle, rod});
        }
        mechanism.joints.push_back({JointType::Spherical, inverted ? ground_link : platform_link, rod});
    }
    return mechanism;
}

/// In the order of the joints above.
std::vector<JointPlace> places_of(const Platform& platform, const Pose3& body, double scale) {
    std::vector<JointPlace> places;
    const auto add = [&](const Vec3& axis, const Vec3& point) { places.push_back({axis, point, point}); };
    const auto add_plane_leg = [&](const Plane& plane, const Vec3& assembled, const Pose3& holder,
                                   const Vec3& joint) {
        const Vec3 pivot = holder.to_world(assembled + 2 * scale * perpendicular_to(plane.normal));
        const Vec3 along = unit(joint - pivot);
        add(holder.rotation(plane.normal), pivot);
        places.push_back({along, pivot + 0.5 * scale * along, joint});
        add(along, joint);
    };
    for (std::size_t i = 0; i < platform.legs.size(); ++i) {
        if (const auto* rod = std::get_if<SSLeg>(&platform.legs[i])) {
            const Vec3 joint = body.to_world(rod->moving);
            add(i == platform.driver ? platform.shaft : unit(joint - rod->fixed), rod->fixed);
            if (i == platform.driver) {
                add(unit(cross(platform.shaft, joint - rod->fixed)), rod->fixed);
            }
            add(unit(joint - rod->fixed), joint);
        } else if (const auto* foot = std::get_if<ESLeg>(&platform.legs[i])) {
            add_plane_leg(foot->fixed, foot->fixed.nearest_to(platform.assembled.to_world(foot->moving)), {},
                          body.to_world(foot->moving));
        } else {
            const auto& pad = std::get<SELeg>(platform.legs[i]);
            add_plane_leg(pad.moving, pad.moving.nearest_to(platform.assembled.inverse().to_world(pad.fixed)),
                          body, pad.fixed);
        }
    }
    return places;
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

Motion trace_shape(const SkewFourBar& four_bar, const Linkage& linkage, const TraceOptions& options) {
    const SkewKinematics kinematics(four_bar);
    const bool slides = four_bar.type == LoopType::Rccc;
    const std::optional<double> sphere =
        four_bar.type == LoopType::Spherical ? std::optional(four_bar.radius) : std::nullopt;
    Motion motion{skew_mechanism(slides ? JointType::Cylindrical : JointType::Revolute)};
    motion.mechanism.tracers = {{coupler_link}};
    motion.mechanism.sphere_radius = sphere;
    motion.mechanism.centre = kinematics.ground().position;
    motion.mechanism.links[input_link].is_guideway = sphere && four_bar.driver.is_guideway();
    motion.mechanism.links[output_link].is_guideway = sphere && four_bar.follower.is_guideway();
    for (const Branch& branch : linkage.branches) {
        const bool working = motion.runs.size() == linkage.verdict.branch;
        const Interval inputs = working ? linkage.verdict.working_range.widened(radians(0.1)) : branch.inputs;
        Branch shown = slides ? drawable_part(kinematics.relation(), branch, inputs) : branch;
        if (slides && !shown.closed() && inputs.length() > radians(1)) { // or its rods would dwarf it
            shown = cut_to(shown, inputs.widened(inputs.length() / 4));
        }
        motion.runs.push_back({shown, {}});
    }
    motion.shown = (linkage.verdict.branch + options.assembly) % motion.runs.size();

    // On a sphere about the body's origin, the point that shows is the tip of the body's z axis.
    const bool turns_about_origin = sphere && norm(four_bar.driver.moving.point) < 1e-3 * four_bar.radius;
    const Vec3 traced =
        turns_about_origin ? four_bar.driver.moving.point + Vec3{0, 0, four_bar.radius} : Vec3{};
    motion.posture_on = [kinematics, branches = linkage.branches, slides, sphere, traced](std::size_t run,
                                                                                          double input) {
        const Dual output = kinematics.output_at(branches[run], input);
        Posture posture{.input = input,
                        .output = output.primal,
                        .rates = kinematics.rates_at(branches[run], input),
                        .places = SkewLoop(kinematics.generator(), input, output).places(sphere),
                        .slide = slides ? std::optional(output.dual) : std::nullopt,
                        .carried = kinematics.body_at(branches[run], input)};
        posture.transmission.value = acute(kinematics.relation().transmission_at(input).primal);
        posture.traced = posture.carried->to_world(traced);
        const Pose3& ground = kinematics.ground();
        for (JointPlace& place : posture.places) {
            place = {ground.rotation(place.axis), ground.to_world(place.on_first),
                     ground.to_world(place.on_second)};
        }
        return posture;
    };
    return motion;
}

Motion trace_shape(const Platform& platform, const Linkage& linkage, const TraceOptions& options) {
    const auto driven =
        std::make_shared<const DrivenPlatform>(platform, fine_circuit(platform.legs, platform.assembled));
    Motion motion{mechanism_of(platform)};
    for (const Branch& branch : driven->branches()) {
        motion.runs.push_back({branch, {}});
    }
    // A long branch takes a platform far from its task, and through its own legs.
    const Interval range = linkage.verdict.working_range;
    if (Branch& working = motion.runs[linkage.verdict.branch].branch;
        !working.closed() && linkage.verdict.defect == Defect::None && range.length() > 0) {
        working = cut_to(working, range.widened(range.length() / 4));
    }
    motion.shown = (linkage.verdict.branch + options.assembly) % motion.runs.size();
    motion.posture_on = [driven, gauge = TurnGauge(*driven, linkage), shown = motion.shown](std::size_t run,
                                                                                            double input) {
        const Knot knot = driven->at(run, input);
        Posture posture{.input = input,
                        .output = gauge.angle_at(knot.pose),
                        .places = places_of(driven->platform(), knot.pose, driven->circuit().scale()),
                        .traced = knot.pose.position,
                        .carried = knot.pose};
        posture.transmission.value = driven->transmission_at(knot);
        const auto& leg = std::get<SSLeg>(driven->platform().legs[driven->platform().driver]);
        const Vec3 joint = knot.pose.to_world(leg.moving);
        const Vec3 way = unit(driven->circuit().velocity_at(knot, joint));
        const Vec3 push = unit(cross(driven->platform().shaft, joint - leg.fixed));
        const Vec3 onward = dot(way, push) < 0 ? -way : way;
        posture.space_angle = {joint, onward, unit(onward - dot(onward, push) * push)};
        if (run == shown) { // the others are only drawn as paths
            posture.rates = rates_at(*driven, gauge, knot);
            posture.margin = driven->circuit().margin_at(knot.pose);
        }
        return posture;
    };
    return motion;
}

Motion placed_in_space(Motion planar, const PlanePlacement& placement) {
    planar.posture_on = [in_plane_at = std::move(planar.posture_on), joints = planar.mechanism.joints,
                         placement](std::size_t run, double input) {
        Posture posture = in_plane_at(run, input);
        const auto lifted = [&](LinkId link, Vec2 point) {
            return placement.world.to_world(in_plane(posture.links[link].to_world(point)));
        };
        for (const Joint& joint : joints) {
            const Vec3 axis = joint.type == JointType::Prismatic
                                  ? in_plane(rotated(joint.axis, posture.links[joint.first].angle))
                                  : Vec3{0, 0, 1};
            const bool reversed = joint.type == JointType::Prismatic;
            posture.places.push_back({placement.world.rotation(axis),
                                      lifted(reversed ? joint.second : joint.first, joint.point),
                                      lifted(reversed ? joint.first : joint.second, joint.point)});
        }
        const TransmissionAngle& angle = posture.transmission;
        posture.space_angle = {placement.world.to_world(in_plane(angle.vertex)),
                               placement.world.rotation(in_plane(angle.first)),
                               placement.world.rotation(in_plane(angle.second))};
        posture.carried = placement.lifted(posture.body);
        posture.traced = posture.carried->position;
        return posture;
    };
    // In space the block is a sleeve, and so the joint's first link.
    for (Joint& joint : planar.mechanism.joints) {
        if (joint.type == JointType::Prismatic) {
            std::swap(joint.first, joint.second);
        }
    }
    planar.mechanism.in_space = true;
    return planar;
}

} // namespace lw
