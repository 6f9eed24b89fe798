#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/math/geometry/pose3.h"
#include "core/mechanism/branch.h"
#include "core/mechanism/mechanism.h"

#include <functional>

namespace lw {

/// The first and second derivatives of the output and of the traced point by the input.
struct Rates {
    double velocity = 0;
    double acceleration = 0;
    Vec2 tracer_velocity{};
    Vec2 tracer_acceleration{};
};

/// The transmission angle as it is drawn: between two lines through `vertex`, along these unit vectors.
struct TransmissionAngle {
    Vec2 vertex;
    Vec2 first{1, 0};
    Vec2 second{0, 1};
    double value = 0; ///< Acute.

    /// From the direction `first` to the nearer side of the line `along`.
    static TransmissionAngle between(Vec2 vertex, Vec2 first, Vec2 along) {
        const Vec2 second = dot(first, along) > 0 ? along : -along;
        return {vertex, first, second, std::atan2(std::abs(cross(first, second)), dot(first, second))};
    }
};

/// The same in space.
struct SpaceAngle {
    Vec3 vertex;
    Vec3 first;
    Vec3 second;
};

/// A joint in space: its axis, and where on that each of its two links is attached.
struct JointPlace {
    Vec3 axis;
    Vec3 on_first;
    Vec3 on_second;
    Vec3 axis2{}; ///< Of a universal joint.
};

/// What a planar joint's first link exerts on its second. The moment is about the joint.
struct Reaction {
    Vec2 force{};
    double moment = 0;
};

struct Statics {
    double effort = 0; ///< The driver's torque or force that holds the loads.
    std::vector<Reaction> reactions{};
};

struct Posture {
    double input = 0;
    double output = 0;
    std::vector<Pose2> links{}; ///< Each link's displacement from the posture of its Mechanism.
    Pose2 body{};               ///< The guided body, whose origin is the traced point.
    TransmissionAngle transmission{};
    std::optional<Rates> rates{}; ///< Unbounded at a dead point.

    // In space these stand for `links`, `body` and the lines of `transmission`.
    std::vector<JointPlace> places{};
    Vec3 traced{};
    std::optional<double> slide{};
    std::optional<SpaceAngle> space_angle{}; ///< Unless it lies between the common normals of a skew loop.
    std::optional<Pose3> carried{};          ///< The guided body.
    std::optional<double>
        margin{}; ///< Of a platform, from a singularity of its legs: 0 at one, and at most 1.

    // Of a sketched mechanism only.
    std::vector<Pose3> displacements{};
    std::vector<Vec3> tracers{};
    std::vector<BodyRates> link_rates{}; ///< Set with `rates`.
    std::optional<Statics> statics{};
};

/// A branch cut to a finite range, with postures along it. Their outputs run on without jumping by a turn.
struct Run {
    Branch branch;
    std::vector<Posture> samples;
};

/// A mechanism and every way in which it can move.
struct Motion {
    Mechanism mechanism;
    Travel input_travel = Travel::Turn;
    Travel output_travel = Travel::Turn;
    std::vector<Run> runs{};
    std::size_t shown = 0;
    double resting = 0; ///< The input at which to draw it at rest: that of its first pose, if it has one.
    int sense = 1;      ///< −1 if it does its task with the input falling.
    bool has_transmission = true;
    /// The exact posture on a run, so that nothing is interpolated and no link stretches.
    std::function<Posture(std::size_t run, double input)> posture_on{};

    const Run& shown_run() const { return runs[shown]; }
    const Branch& shown_branch() const { return runs[shown].branch; }
    /// A sketch that is rigid, or lacks something, has a run of one posture.
    bool moves() const { return shown_branch().inputs.length() > 0; }
    Posture at(double input) const { return posture_on(shown, input); }
};

} // namespace lw
