#pragma once

#include "core/format/unit.h"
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
    Vec3 vertex;
    Vec3 first{1, 0, 0};
    Vec3 second{0, 1, 0};
    double value = 0; ///< Acute.

    /// From the direction `first` to the nearer side of the line `along`.
    static TransmissionAngle between(const Vec3& vertex, const Vec3& first, const Vec3& along) {
        const Vec3 second = dot(first, along) > 0 ? along : -along;
        return {vertex, first, second, angle_between(first, second)};
    }
};

/// A joint at a posture: its axis, and where on that each of its two links holds it.
struct JointPlace {
    Vec3 axis;
    Vec3 on_first;
    Vec3 on_second;
};

struct Posture {
    double input = 0;
    double output = 0;
    std::vector<Pose3> links{}; ///< By id: each link's displacement from where the Mechanism has it.
    TransmissionAngle transmission{};
    std::optional<Rates> rates{};        ///< Unbounded at a dead point.
    std::vector<BodyRates> link_rates{}; ///< By id. The closed forms leave it empty.
    std::vector<double> travels{};       ///< By joint. The closed forms leave it empty too.

    Vec2 place_of(LinkId link, Vec2 point) const { return flat(links[link].to_world(in_plane(point))); }
    Vec3 place_of(const Tracer& tracer) const { return links[tracer.link].to_world(tracer.point); }
    Pose3 place_of(const GuidedBody& body) const { return links[body.link] * body.frame; }
    JointPlace place_of(const Joint& joint) const {
        return {links[joint.first].rotation(joint.axis), links[joint.first].to_world(joint.point),
                links[joint.second].to_world(joint.point + joint.offset * joint.axis)};
    }

    /// Where a pin or a slider's block is in the plane.
    Vec2 position_of(const Joint& joint) const { return flat(links[joint.second].to_world(joint.point)); }
};

/// A branch cut to a finite range, with postures along it. Their outputs run on without jumping by a turn.
struct Run {
    Branch branch;
    std::vector<Posture> samples{};
};

/// A mechanism and every way in which it can move.
struct Motion {
    Mechanism mechanism{};
    Tracer traced{};   ///< The point whose path is coloured. It is the first tracer, if there is one.
    GuidedBody body{}; ///< The mechanism's own, or else a frame at the traced point.
    Travel input_travel = Travel::Turn;
    Travel output_travel = Travel::Turn;
    std::vector<Run> runs{};
    std::size_t shown = 0;
    double resting = 0; ///< The input at which to draw it at rest: that of its first pose, if it has one.
    int sense = 1;      ///< −1 if it does its task with the input falling.
    bool has_transmission = true;
    std::optional<Interval>
        working_range{}; ///< The part of the shown run that does a task, if that is not all of it.

    /// The exact posture on a run, so that nothing is interpolated and no link stretches.
    std::function<Posture(std::size_t run, double input)> posture_on{};

    /// Only a platform has this margin from a singularity of its legs. It is 0 at one, and at most 1.
    std::function<double(const Posture&)> margin_at{};

    /// Takes a mechanism, and the travels, the traced point and the body that follow from it.
    void take(Mechanism assembled);

    const Run& shown_run() const { return runs[shown]; }
    const Branch& shown_branch() const { return runs[shown].branch; }

    /// What an animation runs through: the working range, to and fro, unless the whole motion is asked for.
    Branch played_branch(bool whole) const {
        return working_range && !whole ? Branch{*working_range, BranchEnd::Unbounded, BranchEnd::Unbounded}
                                       : shown_branch();
    }

    /// A sketch that is rigid, or lacks something, has a run of one posture.
    bool moves() const { return shown_branch().inputs.length() > 0; }
    Posture at(double input) const { return posture_on(shown, input); }

    /// A posture's output on the same turn as the shown run's samples.
    double output_of(const Posture& posture) const;

    /// How far the output link has slid along the axis of its joint.
    double slide_of(const Posture& posture) const;

    /// The posture of the other assembly at this input of the shown run, if there is one.
    std::optional<Posture> other_assembly(double input) const;
};

/// The same posture with its rates by the time, where its input has this speed and acceleration.
Posture in_time(Posture posture, double speed, double acceleration);

/// The derivative of a planar joint's travel by the input. The joint must be standardised.
double rate_of(const Joint& joint, const Posture& posture);

/// The same mechanism as assembled at another of its postures, from which its travels then count.
Mechanism assembled_at(Mechanism mechanism, const Posture& posture);

/// The same input, by whole turns nearest to a branch's range. It may still lie outside the range.
double input_near(const Branch& branch, Travel travel, double input);

/// The inputs at which a branch passes this angle: none, one, or two if it takes two turns.
std::vector<double> inputs_on(const Branch& branch, double angle);

/// The output's effort for each unit of the driver's. Nothing where the output stands still.
std::optional<double> mechanical_advantage(const Posture& posture);

/// The inputs of the shown run at which a rate changes its sign. A posture at which it is unknown has none.
std::vector<double> reversals(const Motion& motion,
                              const std::function<std::optional<double>(const Posture&)>& rate);

/// The time of the output's slower stroke over that of its quicker one, if a steady crank swings it back and
/// forth.
std::optional<double> time_ratio(const Motion& motion);

/// An angle in degrees, or a length as it is.
inline double readable(double value, Travel travel) {
    return travel == Travel::Turn ? degrees(value) : value;
}
inline double from_readable(double reading, Travel travel) {
    return travel == Travel::Turn ? radians(reading) : reading;
}

/// "°", the unit of length, or "s".
std::string travel_unit(Travel travel, Unit unit);

/// An input or output with its unit.
std::string format_travel(double value, Travel travel, Unit unit, int decimals);

} // namespace lw
