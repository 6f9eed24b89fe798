#pragma once

#include "core/drawing/drawing.h"
#include "core/format/unit.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// The sizes of the parts to cut, in the design's unit. One that is not set follows the linkage's size.
struct PartSettings {
    std::optional<double> link_width{};
    std::optional<double> pin_diameter{};
    std::optional<double> kerf{};
    std::optional<double> thickness{};
    UnknownFields unknown{};

    bool operator==(const PartSettings&) const = default;
};

inline constexpr std::array part_settings{&PartSettings::link_width, &PartSettings::pin_diameter,
                                          &PartSettings::kerf, &PartSettings::thickness};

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
std::optional<std::string> part_size_error(const PartSizes& sizes);

/// One flat piece. The lines are the cutter's path, which lies half a kerf out in the waste.
struct Part {
    std::string name;
    Path outline;
    std::vector<Circle> holes{};
    std::vector<Path> guides{};
    LinkId link = ground_link;
    Pose2 frame{}; ///< Where the part lies in the assembled mechanism, until it is laid apart.
};

struct CuttingPlan {
    std::vector<Part> parts; ///< At full size, and laid apart in the first quadrant.
    std::vector<std::string> warnings;
};

/// A plate for the ground and each link, with a hole at each pin and traced point, and for each sliding joint
/// a slot and a block to run in it. The slots end at the joints' stops. Cylinders are bought, and get no
/// parts.
CuttingPlan plan_parts(const Mechanism& mechanism, const PartSizes& sizes);

/// Each part on its own layer. The names are on a layer "labels", in another colour, so that they are not
/// cut.
Drawing parts_drawing(const CuttingPlan& plan, const PartSizes& sizes, Unit unit);

} // namespace lw
