#include "core/fabrication/layering.h"

#include <algorithm>
#include <bitset>
#include <optional>
#include <unordered_map>
#include <unordered_set>

namespace lw {
namespace {

using Nodes = std::bitset<most_layered_nodes>;

/// The layers from the back, without the seats of the front.
using Order = std::vector<Nodes>;

/// Builds a stack from the back. What can come next depends only on which nodes are placed, and not on their
/// order: a node must wait while a pin that it crosses has some of its nodes placed and some not.
class LayerSearch {
public:
    LayerSearch(const LayerProblem& problem, const std::vector<Crossing>& crossings, long& budget)
        : count_(problem.is_seat.size()), conflicts_(count_), members_(problem.pins.size()),
          crossers_(problem.pins.size()), budget_(budget) {
        for (std::size_t node = 0; node < count_; ++node) {
            (problem.is_seat[node] ? seats_ : inner_).set(node);
        }
        for (std::size_t pin = 0; pin < members_.size(); ++pin) {
            std::ranges::for_each(problem.pins[pin], [&](std::size_t node) { members_[pin].set(node); });
        }
        for (const auto& [a, b] : problem.conflicts) {
            add_conflict(a, b);
        }
        for (const auto& [node, pin] : crossings) {
            crossers_[pin].set(node);
            std::ranges::for_each(problem.pins[pin],
                                  [&, crosser = node](std::size_t member) { add_conflict(crosser, member); });
        }
        find_backs();
    }

    std::optional<Order> any_order() {
        for (const Nodes& back : backs_) {
            if (Order order{back}; extend(order, back)) {
                return compacted(order);
            }
        }
        return std::nullopt;
    }

    /// Breadth first, from the plain back or from those that leave seats for the front.
    std::optional<Order> shorter_than(std::size_t layers, bool with_front) {
        std::unordered_map<Nodes, Nodes> parents;
        std::vector<Nodes> frontier;
        std::ranges::copy_if(backs_, std::back_inserter(frontier),
                             [&](const Nodes& back) { return (back != seats_) == with_front; });
        for (std::size_t depth = with_front ? 3 : 2; depth < layers && !frontier.empty(); ++depth) {
            std::vector<Nodes> next;
            for (const Nodes& placed : frontier) {
                add_layers(placed, [&](const Nodes& layer) {
                    if (parents.emplace(placed | layer, placed).second) {
                        next.push_back(placed | layer);
                    }
                });
            }
            if (const auto whole =
                    std::ranges::find_if(next, [&](const Nodes& placed) { return is_whole(placed); });
                whole != next.end()) {
                Order order{*whole};
                for (auto parent = parents.find(*whole); parent != parents.end();
                     parent = parents.find(parent->second)) {
                    order.front() &= ~parent->second;
                    order.insert(order.begin(), parent->second);
                }
                return order;
            }
            frontier = std::move(next);
        }
        return std::nullopt;
    }

    Layering layering_of(const Order& order) const {
        const bool has_front = order.front() != seats_;
        const std::size_t skipped = seats_.none() ? 1 : 0;
        Layering layering{std::vector(count_, order.size()), order.size() + (has_front ? 1 : 0) - skipped,
                          has_front};
        for (std::size_t layer = 0; layer < order.size(); ++layer) {
            for (const std::size_t node : listed(order[layer])) {
                layering.layers[node] = layer - skipped;
            }
        }
        return layering;
    }

private:
    void add_conflict(std::size_t a, std::size_t b) {
        conflicts_[a].set(b);
        conflicts_[b].set(a);
    }

    bool is_whole(const Nodes& placed) const { return (inner_ & ~placed).none(); }

    std::vector<std::size_t> listed(const Nodes& nodes) const {
        std::vector<std::size_t> list;
        for (std::size_t node = 0; node < count_; ++node) {
            if (nodes[node]) {
                list.push_back(node);
            }
        }
        return list;
    }

    /// The ways to share the seats between the back and the front. One that is in nobody's way stays behind.
    void find_backs() {
        constexpr std::size_t most_movable = 10;
        Nodes movable;
        for (std::size_t pin = 0; pin < members_.size(); ++pin) {
            movable |= crossers_[pin].any() ? members_[pin] : Nodes{};
        }
        const std::vector<std::size_t> seats = listed(seats_);
        for (const std::size_t seat : seats) {
            movable[seat] = movable[seat] || (conflicts_[seat] & seats_).any();
        }
        const std::vector<std::size_t> choices = listed(movable & seats_);
        // The first stays behind, since a stack can be turned over.
        const std::size_t free = std::min(std::max<std::size_t>(choices.size(), 1) - 1, most_movable);
        for (std::size_t choice = 0; choice < std::size_t{1} << free; ++choice) {
            Nodes back = seats_;
            for (std::size_t i = 0; i < free; ++i) {
                back[choices[i + 1]] = (choice >> i & 1U) == 0;
            }
            if (std::ranges::none_of(seats, [&](std::size_t seat) {
                    return (conflicts_[seat] & (back[seat] ? back : seats_ & ~back)).any();
                })) {
                backs_.push_back(back);
            }
        }
    }

    struct Next {
        Nodes available;
        Nodes harmless; ///< Those of them that begin no pin for which another node would have to wait.
    };

    Next next_after(const Nodes& placed) const {
        Nodes waiting;
        Nodes beginning;
        for (std::size_t pin = 0; pin < members_.size(); ++pin) {
            if ((members_[pin] & placed).none()) {
                beginning |= (crossers_[pin] & ~placed).any() ? members_[pin] : Nodes{};
            } else if ((members_[pin] & ~placed).any()) {
                waiting |= crossers_[pin];
            }
        }
        const Nodes available = inner_ & ~placed & ~waiting;
        return {available, available & ~beginning};
    }

    /// Depth first, one node at a time.
    bool extend(Order& order, const Nodes& placed) {
        if (is_whole(placed)) {
            return true;
        }
        if (--budget_ < 0 || !tried_.insert(placed).second) {
            return false;
        }
        const Next next = next_after(placed);
        for (const std::size_t node : listed(next.harmless.any() ? next.harmless : next.available)) {
            order.push_back(Nodes().set(node));
            if (extend(order, placed | order.back())) {
                return true;
            }
            order.pop_back();
            if (next.harmless.any()) {
                break; // no other choice could have done better
            }
        }
        return false;
    }

    /// Each node goes as far back as it can without passing one that it meets.
    Order compacted(const Order& single) const {
        Order order{single.front()};
        for (std::size_t i = 1; i < single.size(); ++i) {
            const std::size_t node = listed(single[i]).front();
            std::size_t layer = order.size();
            while (layer > 1 && (order[layer - 1] & conflicts_[node]).none()) {
                --layer;
            }
            order.resize(std::max(order.size(), layer + 1));
            order[layer].set(node);
        }
        return order;
    }

    /// Every next layer that leaves out no harmless node for which it has room.
    void add_layers(const Nodes& placed, const auto& add) {
        struct Choice {
            std::size_t decided = 0;
            Nodes layer{};
            Nodes blocked{};
        };
        const Next next = next_after(placed);
        const std::vector<std::size_t> nodes = listed(next.available);
        for (std::vector<Choice> open(1); !open.empty() && --budget_ >= 0;) {
            const Choice choice = open.back();
            open.pop_back();
            if (choice.decided < nodes.size()) {
                const std::size_t node = nodes[choice.decided];
                open.push_back({choice.decided + 1, choice.layer, choice.blocked});
                if (!choice.blocked[node]) {
                    open.push_back({choice.decided + 1, Nodes(choice.layer).set(node),
                                    choice.blocked | conflicts_[node]});
                }
            } else if (choice.layer.any() && (next.harmless & ~choice.layer & ~choice.blocked).none()) {
                add(choice.layer);
            }
        }
    }

    std::size_t count_;
    Nodes seats_;
    Nodes inner_;
    std::vector<Nodes> conflicts_; ///< By node.
    std::vector<Nodes> members_;   ///< By pin.
    std::vector<Nodes> crossers_;
    std::vector<Nodes> backs_;
    std::unordered_set<Nodes> tried_;
    long& budget_;
};

constexpr long order_budget = 100'000;
constexpr long shortening_budget = 1'500'000;

} // namespace

bool has_order(const LayerProblem& problem) {
    long budget = order_budget;
    return LayerSearch(problem, problem.crossings, budget).any_order().has_value();
}

Layering fewest_layers(LayerProblem problem) {
    long budget = order_budget;
    std::vector<Crossing> kept = problem.crossings;
    std::vector<std::size_t> broken;
    std::optional<Order> order = LayerSearch(problem, kept, budget).any_order();
    bool is_certain = budget >= 0;
    if (!order) {
        kept.clear();
        if (budget = order_budget; !LayerSearch(problem, kept, budget).any_order()) {
            problem.is_seat.assign(problem.is_seat.size(), false); // three seats meet each other
            is_certain = false;
        }
        order = LayerSearch(problem, kept, budget).any_order();
        for (std::size_t i = 0; i < problem.crossings.size(); ++i) {
            kept.push_back(problem.crossings[i]);
            if (std::optional<Order> stricter = LayerSearch(problem, kept, budget).any_order()) {
                order = std::move(stricter);
            } else {
                kept.pop_back();
                broken.push_back(i);
            }
        }
    }
    budget = shortening_budget;
    LayerSearch search(problem, kept, budget);
    Layering best = search.layering_of(order.value());
    for (const bool with_front : {false, true}) {
        const bool has_back = std::ranges::count(problem.is_seat, true) > 0;
        // Without a front it is better even on as many layers.
        if (const std::optional<Order> shorter = search.shorter_than(
                best.count + (!has_back || (best.has_front && !with_front) ? 1 : 0), with_front)) {
            best = search.layering_of(*shorter);
        }
    }
    best.broken = std::move(broken);
    best.is_certain = is_certain && budget >= 0;
    return best;
}

} // namespace lw
