#pragma once

#include "core/families/linkage.h"
#include "core/mechanism/motion.h"

namespace lw {

/// How many steps the shown run is sampled in. The others, drawn as thin lines, get fewer.
inline constexpr int fine_trace = 240;
inline constexpr int coarse_trace = 48;

struct TraceOptions {
    std::size_t assembly = 0; ///< The branch to show, counted on from the working one.
    int steps = fine_trace;
    bool whole_motion = false; ///< Otherwise a function generator runs only from its first input to its last.
    std::optional<Vec2> tracer{}; ///< On the coupler of a linkage in space.
};

/// Builds a measured four-bar into a mechanism and moves it along every branch.
Motion trace(const Linkage& linkage, const TraceOptions& options = {});

/// The input on the shown run at which to draw a linkage at rest: that of its first pose, if it has one.
double resting_input(const Linkage& linkage, const Motion& motion);

/// The linkage at each of its poses, on whichever branch holds it. Of a long task, at a dozen.
std::vector<Posture> postures_at_poses(const Linkage& linkage, const Motion& motion);

/// The same input, by whole turns nearest to a branch's range. It may still lie outside the range.
double input_near(const Branch& branch, Travel travel, double input);

/// The inputs at which a branch passes this angle: none, one, or two if it takes two turns.
std::vector<double> inputs_on(const Branch& branch, double angle);

/// The posture of the other assembly at this input of the shown run, if there is one.
std::optional<Posture> other_assembly(const Motion& motion, double input);

} // namespace lw
