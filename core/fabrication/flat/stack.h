#pragma once

#include "core/fabrication/flat/kit.h"
#include "core/fabrication/room/clearance.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

/// Two things that meet on every order of the layers.
struct Clash {
    std::size_t piece = 0;
    std::string name; ///< Of the piece, or of a pin of it.
    std::string other_name;
    Slabs slabs;
    Slabs other_slabs;
    bool is_crossing = false; ///< The piece passes over a pin that runs through its layer.
    Approach approach{};
};

/// A kit on layers, counted from the back plate, which is 0.
struct Stack {
    Kit kit;
    PartSizes sizes;
    Interval inputs{};                 ///< Over which it holds.
    std::vector<std::size_t> layers{}; ///< By piece.
    std::size_t count = 0;
    Polyline posts{};             ///< They carry a front plate, if there is one.
    std::vector<Clash> clashes{}; ///< If there are any, the layers are the best order without them.
    bool is_certain = true;       ///< Otherwise the search was cut short, and there may be a better order.

    bool holds() const { return clashes.empty() && !layers.empty(); }
};

/// On the fewest layers on which nothing meets, over the shown run of a sampled planar motion. A mechanism
/// with more than 256 pieces gets no layers.
Stack stack_of(const Motion& motion, const Site& site);

/// Quicker, since it stops at any order.
bool can_be_stacked(const Motion& motion, const Site& site);

} // namespace lw
