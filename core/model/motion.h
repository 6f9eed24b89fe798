#pragma once

#include "core/math/vec3.h"
#include "core/model/branch.h"
#include "core/model/dyad.h"
#include "core/model/mechanism.h"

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
};

/// A joint in space: its axis, and where on that each of its two links is attached.
struct JointPlace {
    Vec3 axis;
    Vec3 on_first;
    Vec3 on_second;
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
    std::vector<Run> runs;
    std::size_t shown = 0;
    /// The exact posture on a run, so that nothing is interpolated and no link stretches.
    std::function<Posture(std::size_t run, double input)> posture_on;

    const Run& shown_run() const { return runs[shown]; }
    const Branch& shown_branch() const { return runs[shown].branch; }
    Posture at(double input) const { return posture_on(shown, input); }
};

} // namespace lw
