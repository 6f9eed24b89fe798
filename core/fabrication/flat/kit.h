#pragma once

#include "core/fabrication/flat/teeth.h"
#include "core/fabrication/part_sizes.h"
#include "core/fabrication/room/swept_shape.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

// The pieces of a planar mechanism where they are assembled, before they have layers.

struct Hole {
    LinkId link = ground_link; ///< In which its pin is fixed.
    Vec2 centre{};
    std::string name{};
    bool is_cut = true; ///< Otherwise it is only where a stop pin passes through a slot.
};

struct Slot {
    Polyline line; ///< Its middle: the two ends, or for a curved slot points along it.
    double radius = 0;
    double sweep = 0;    ///< Of a curved one.
    Polyline surround{}; ///< What its plate must reach round, as it does round a hole.
};

enum class PieceKind {
    Plate,
    Seat, ///< What the frame holds at one place. It becomes a part of the back plate or of the front plate.
    Block,
    Wheel,
    Bought, ///< A spring, a cylinder or a belt.
};

struct Piece {
    std::string name;
    PieceKind kind = PieceKind::Plate;
    LinkId link = ground_link;
    Slabs slabs{}; ///< The room that it takes.
    std::vector<Hole> holes{};
    std::vector<Slot> guides{};
    std::optional<Teeth> teeth{};
    std::vector<std::size_t>
        mates{}; ///< The pieces that it runs in or meshes with, and so shares a layer with.
};

/// It runs through every layer from the first of its pieces to the last.
struct Pin {
    Hole place;
    std::vector<std::size_t> pieces{};
};

struct Kit {
    std::vector<Piece> pieces{};
    std::vector<Pin> pins{};
    std::vector<std::string> notes{}; ///< What to buy, and what to fix together.
};

/// A plate for each link, with a hole at each pin and tracer; for each slider a slot and a block; and the
/// gears. The mechanism must be that of a Motion, which knows the strokes. With the outline of a guided
/// `body`, its link gets holes inside that outline in place of the one at the body's origin.
Kit kit_of(const Mechanism& mechanism, const PartSizes& sizes, const Polyline& body = {});

/// Of a plate with these holes and slots: its link's own outline, or else the hull round them.
Slabs plate_slabs(const Piece& plate, const LinkOutline* outline, const PartSizes& sizes);

inline Slab slab_of(const Pin& pin, const PartSizes& sizes) {
    return {pin.place.link, {pin.place.centre}, sizes.spacer_radius()};
}

} // namespace lw
