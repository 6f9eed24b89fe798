#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace lw {

// The order of layers as a puzzle without geometry, for plates and for shells alike. A node is what must lie
// on one layer.

/// A node passes over a pin, so it must lie before all the nodes on that pin or behind them all.
struct Crossing {
    std::size_t node = 0;
    std::size_t pin = 0;
};

struct LayerProblem {
    std::vector<bool>
        is_seat{}; ///< By node. A seat lies on the first layer or on the last, which hold nothing else.
    std::vector<std::vector<std::size_t>> pins{};        ///< The nodes on each.
    std::vector<std::array<std::size_t, 2>> conflicts{}; ///< Nodes that meet, and so need different layers.
    std::vector<Crossing> crossings{};
};

struct Layering {
    std::vector<std::size_t> layers{}; ///< By node.
    std::size_t count = 0;
    bool has_front = false;            ///< A seat lies on the last layer.
    std::vector<std::size_t> broken{}; ///< Crossings that no order keeps together with the earlier ones.
    bool is_certain = true; ///< Otherwise the search was cut short, and there may be a better order.
};

inline constexpr std::size_t most_layered_nodes = 256;

/// Of the conflicts, only those between seats matter to this.
bool has_order(const LayerProblem& problem);

/// On the fewest layers, and of equal orders one without a front.
Layering fewest_layers(LayerProblem problem);

} // namespace lw
