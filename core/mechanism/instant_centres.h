#pragma once

#include "core/mechanism/motion.h"

namespace lw {

/// The point at which two links of a planar mechanism move alike. Nothing if it is at infinity, or the rates
/// are unbounded.
std::optional<Vec2> instant_centre(const Posture& posture, LinkId a, LinkId b);

/// The paths of a link's instant centre: on the ground, and on the link as it is assembled. The second rolls
/// on the first. Each is broken where the centre passes through infinity.
struct Centrodes {
    std::vector<Polyline> fixed;
    std::vector<Polyline> moving;
};

Centrodes centrodes_of(const Run& run, LinkId link);

} // namespace lw
