#pragma once

#include "core/dynamics/machine.h"

namespace lw {

/// The effort that is needed at a posture.
struct Need {
    const Posture* posture;
    Pace pace;
    double effort;
    double scale; ///< What turns an effort at the driver into the one that counts.
};

/// At every `stride`-th posture, and at the last.
std::vector<Need> needs_of(const Machine& machine, std::span<const Posture> postures, bool both_strokes,
                           std::size_t stride);

double peak_of(std::span<const Need> needs);

/// Fits the numbers of several springs at once. One at a time they would stall, where each alone can only do
/// harm. A rate or a free length that would be negative is left at zero.
void fit_together(Machine& machine, std::span<const Posture> postures, bool both_strokes, std::size_t stride);

} // namespace lw
