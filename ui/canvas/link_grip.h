#pragma once

#include "core/model/motion.h"

namespace lw {

/// A point of a moving link that the designer holds.
struct LinkGrip {
    LinkIndex link = ground_link;
    Vec2 point; ///< At the mechanism's own posture.
};

/// The link within `reach` of a point, if any.
std::optional<LinkGrip> grip_at(const Motion& motion, double input, Vec2 point, double reach);

/// Pulls the grip toward `target` by moving the linkage along its branch from `input`, as a hand would. So
/// however fast the pointer goes, the linkage stops at a dead point and never jumps to the other assembly.
double pulled_input(const Motion& motion, const LinkGrip& grip, double input, Vec2 target);

} // namespace lw
