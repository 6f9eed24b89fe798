#pragma once

#include "core/tasks/motion/planar/planar_motion.h"

#include <string>

namespace lw {

/// A motion that a whole family of dyads can guide through any number of poses.
struct SpecialMotion {
    std::string explanation;
    std::vector<Dyad> members;
    bool exact = true; ///< False if the poses fit it only as well as a rounded table would.
    SliderLoci loci{};
};

/// Recognises a turn about one pole, trammel motion and its inverse, from distinct poses that do turn.
std::optional<SpecialMotion> special_motion(std::span<const Pose2> poses, double size);

} // namespace lw
