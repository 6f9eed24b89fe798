#pragma once

#include "core/drawing/drawing.h"
#include "core/mechanism/mechanism.h"
#include "core/study/design.h"

namespace lw {

/// PartSettings with nothing left open.
struct PartSizes {
    double link_width = 0;
    double pin_diameter = 0;
    double kerf = 0;
    double thickness = 0;
};

/// Fills the open settings with round sizes that suit the mechanism.
PartSizes part_sizes(const Mechanism& mechanism, const PartSettings& settings);

/// Why nothing can be cut with these sizes, if that is so.
std::optional<std::string> objection_to(const PartSizes& sizes);

/// One flat piece. The lines are the cutter's path, which lies half a kerf out in the waste.
struct Part {
    std::string name;
    Path outline;
    std::vector<Circle> holes{};
    std::vector<Path> guides{};
};

struct CuttingPlan {
    std::vector<Part> parts; ///< At full size, and laid apart in the first quadrant.
    std::vector<std::string> warnings;
};

/// A plate for the ground and each link, with a hole at each pin and traced point, and for each sliding joint
/// a slot and a block to run in it.
CuttingPlan plan_parts(const Mechanism& mechanism, const PartSizes& sizes);

/// Each part on its own layer. The names are on a layer "labels", in another colour, so that they are not
/// cut.
Drawing parts_drawing(const CuttingPlan& plan, const PartSizes& sizes, Unit unit);

} // namespace lw
