#pragma once

#include "core/fabrication/flat/kit.h"
#include "core/fabrication/part_sizes.h"
#include "core/fabrication/solid.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

enum class PartKind {
    Plate,  ///< Its solid is one Plate.
    Shaped, ///< A link in space, which is printed or machined.
    Spacer, ///< Its solid is one Plate.
    Pin,    ///< Its solid is one Rod along z.
    Bought, ///< It has no solid.
};

struct LayerRange {
    std::size_t first = 0;
    std::size_t last = 0;
};

struct Part {
    std::string name;
    PartKind kind = PartKind::Plate;
    LinkId link = ground_link;
    Solid solid{};                      ///< In its own frame.
    Pose3 frame{};                      ///< Where that is in the mechanism as assembled.
    std::optional<LayerRange> layers{}; ///< On a sphere these are shells.
    std::vector<Hole> holes{};          ///< Of a plate, in its own frame.
    Slabs room{};                       ///< Of a bought part.
    bool is_in_the_way = false;

    /// Unlike its name, it tells the spacers of one pin apart.
    std::string full_name() const;

    const Plate& plate() const { return std::get<Plate>(solid.added.front()); }
    const Rod& rod() const { return std::get<Rod>(solid.added.front()); }
};

/// All that a machine is built from.
struct Assembly {
    PartSizes sizes;
    std::vector<Part> parts{};
    std::size_t layers = 0;
    std::optional<std::string> trouble{}; ///< Why it does not go together and turn, and what would cure that.
    std::vector<std::string> notes{};

    /// Adds a pin that starts at the origin of `frame` and runs along its z axis.
    Part& add_pin(std::string name, LinkId link, const Pose3& frame, double length);

    void add_spacer(const Part& pin, const Pose3& frame, std::size_t layer);
};

/// The frame with this origin and z axis.
Pose3 frame_along(const Vec3& origin, const Vec3& axis);

/// Points whose convex hull holds the solid, to within a small margin.
std::vector<Vec3> extreme_points(const Solid& solid);

/// The middle of an arch, from its start to its end.
std::vector<Vec3> centre_line(const Arch& arch);

/// Every part that has a solid, at a posture.
std::vector<PlacedSolid> assembled_solids(const Assembly& assembly, const Posture& posture);

} // namespace lw
