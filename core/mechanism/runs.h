#pragma once

#include "core/families/linkage.h"
#include "core/mechanism/motion.h"

/// The parts of tracing that linkages of dyads and generators share.
namespace lw {

inline constexpr LinkId input_link = 1;
inline constexpr LinkId coupler_link = 2;
inline constexpr LinkId output_link = 3;

std::vector<Link> four_bar_links();

/// A planar four-bar as a Mechanism, and its postures as displacements from the one at which it was
/// assembled.
class PlanarAssembly {
public:
    PlanarAssembly(const FourBar& linkage, const Pose2& assembled);

    Mechanism mechanism() const;

    /// With the follower's own coordinate as the output, and no rates.
    Posture posture(double input, const Pose2& body) const;

private:
    FourBar linkage_;
    Pose2 assembled_;
    Pose2 from_input_;
    Pose2 from_output_;
};

/// Sets how far each joint slides on the shown run.
void measure_strokes(Motion& motion);

/// Adds samples where links turn fast, as they do near a change point, so that their paths show no corners.
void fill_in_quick_stretches(Motion& motion, std::size_t run);

/// Fills in the samples of every run and the strokes of the sliding joints.
void sample_runs(Motion& motion, const Linkage& linkage, int steps);

/// The part of a branch within `kept`; all of it if they have nothing in common.
Branch cut_to(Branch branch, Interval kept);

} // namespace lw
