#include "core/fabrication/flat/stack.h"

#include "core/fabrication/layering.h"
#include "core/text/tr.h"

#include <algorithm>
#include <numeric>

namespace lw {
namespace {

/// Three places outside all that moves, as near to the frame's own holes as can be.
Polyline posts_round(const SweptShape& moving, Vec2 centre, double clear) {
    constexpr std::size_t ways = 36;
    constexpr double least_angle = radians(55);
    const auto way = [](std::size_t index) {
        return direction(full_turn * static_cast<double>(index) / ways);
    };
    std::array<double, ways> reaches{};
    for (std::size_t i = 0; i < ways; ++i) {
        reaches[i] = std::max(moving.reach(centre, way(i)), 0.0) + clear;
    }
    Polyline arms;
    for (std::size_t i = 0; i < ways; ++i) {
        double length = infinity;
        for (std::size_t side = 0; side < ways; ++side) {
            const double slope = dot(way(i), way(side));
            length = slope > 0.1 ? std::min(length, reaches[side] / slope) : length;
        }
        arms.push_back(length * way(i));
    }
    std::ranges::stable_sort(arms, {}, [](Vec2 arm) { return static_cast<float>(norm(arm)); });
    Polyline posts;
    for (const Vec2 arm : arms) {
        const auto is_beside = [&](Vec2 post) {
            return dot(unit(post - centre), unit(arm)) > std::cos(least_angle);
        };
        if (posts.size() < 3 && std::ranges::none_of(posts, is_beside)) {
            posts.push_back(centre + arm);
        }
    }
    return posts;
}

/// Turns what meets what into a LayerProblem.
class Stacker {
public:
    Stacker(const Motion& motion, const Site& site)
        : motion_(motion),
          stack_{{}, part_sizes(motion.mechanism, site.parts), motion.shown_branch().inputs} {
        stack_.kit = kit_of(motion.mechanism, stack_.sizes, assembled_body(motion, site));
        group_mates();
    }

    bool has_any_order() {
        if (problem_.is_seat.size() > most_layered_nodes || part_size_error(stack_.sizes)) {
            return false;
        }
        find_meetings(false);
        return stack_.clashes.empty() && has_order(problem_);
    }

    Stack run() {
        if (problem_.is_seat.size() > most_layered_nodes) {
            return std::move(stack_);
        }
        find_meetings(true);
        if (!has_order(problem_)) {
            sort_crossings();
        }
        const Layering layering = fewest_layers(problem_);
        for (const std::size_t broken : layering.broken) {
            add_crossing_clash(crossers_[broken], problem_.crossings[broken].pin, true);
        }
        std::ranges::transform(nodes_, std::back_inserter(stack_.layers),
                               [&](std::size_t node) { return layering.layers[node]; });
        stack_.count = layering.count;
        stack_.is_certain = layering.is_certain;
        if (layering.has_front) {
            add_posts();
        }
        for (Clash& clash : stack_.clashes) {
            clash.approach = SweptShape(motion_, clash.slabs).nearest_to({motion_, clash.other_slabs});
        }
        return std::move(stack_);
    }

private:
    const std::vector<Piece>& pieces() const { return stack_.kit.pieces; }
    const std::vector<Pin>& pins() const { return stack_.kit.pins; }
    std::string pin_name(std::size_t pin) const { return tr("pin {}", pins()[pin].place.name); }

    void group_mates() {
        std::vector<std::size_t> groups(pieces().size());
        std::iota(groups.begin(), groups.end(), 0);
        for (std::size_t i = 0; i < groups.size(); ++i) {
            for (const std::size_t mate : pieces()[i].mates) {
                std::ranges::replace(groups, std::size_t{groups[mate]}, std::size_t{groups[i]});
            }
        }
        std::vector<std::size_t> known;
        for (std::size_t i = 0; i < groups.size(); ++i) {
            nodes_.push_back(static_cast<std::size_t>(std::ranges::find(known, groups[i]) - known.begin()));
            known.resize(std::max(known.size(), nodes_[i] + 1), groups[i]);
            problem_.is_seat.resize(known.size());
            problem_.is_seat[nodes_[i]] = problem_.is_seat[nodes_[i]] || pieces()[i].kind == PieceKind::Seat;
        }
    }

    void add_crossing_clash(std::size_t piece, std::size_t pin, bool is_crossing) {
        stack_.clashes.push_back({piece, pieces()[piece].name, pin_name(pin), pieces()[piece].slabs,
                                  pin_sweeps_[pin].slabs(), is_crossing});
    }

    /// Whether two links that are on no layer of the frame meet has no bearing on whether there is an order.
    void find_meetings(bool of_all_pieces) {
        for (const Piece& piece : pieces()) {
            sweeps_.emplace_back(motion_, piece.slabs);
        }
        for (std::size_t pin = 0; pin < pins().size(); ++pin) {
            pin_sweeps_.emplace_back(motion_, Slabs{slab_of(pins()[pin], stack_.sizes)});
            std::ranges::transform(pins()[pin].pieces, std::back_inserter(problem_.pins.emplace_back()),
                                   [&](std::size_t piece) { return nodes_[piece]; });
            find_crossings(pin);
        }
        for (std::size_t a = 0; a < pieces().size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                const bool share_layer = nodes_[a] == nodes_[b];
                const bool matters = of_all_pieces || share_layer ||
                                     (problem_.is_seat[nodes_[a]] && problem_.is_seat[nodes_[b]]);
                if (!matters || std::ranges::count(pieces()[a].mates, b) > 0 ||
                    !sweeps_[a].comes_within(stack_.sizes.least_gap(), sweeps_[b])) {
                    continue;
                }
                if (share_layer) {
                    stack_.clashes.push_back(
                        {a, pieces()[a].name, pieces()[b].name, pieces()[a].slabs, pieces()[b].slabs});
                } else {
                    problem_.conflicts.push_back({nodes_[a], nodes_[b]});
                }
            }
        }
    }

    void find_crossings(std::size_t pin) {
        const std::vector<std::size_t>& members = pins()[pin].pieces;
        for (std::size_t piece = 0; piece < pieces().size(); ++piece) {
            // A block's pin runs in the slot with it.
            const auto holds_it = [&](std::size_t member) {
                return member == piece ||
                       (pieces()[member].kind == PieceKind::Block && pieces()[member].mates.front() == piece);
            };
            if (std::ranges::any_of(members, holds_it) ||
                !sweeps_[piece].comes_within(stack_.sizes.least_gap(), pin_sweeps_[pin])) {
                continue;
            }
            if (std::ranges::count(problem_.pins[pin], nodes_[piece]) > 0) {
                add_crossing_clash(piece, pin, false);
            } else {
                problem_.crossings.push_back({nodes_[piece], pin});
                crossers_.push_back(piece);
            }
        }
        // Two pins of one piece cannot be parted by layers.
        for (std::size_t other = 0; other < pin; ++other) {
            const auto shared = std::ranges::find_first_of(members, pins()[other].pieces);
            if (shared != members.end() && distance(pins()[pin].place.centre, pins()[other].place.centre) <
                                               2 * stack_.sizes.hole_radius()) {
                stack_.clashes.push_back({*shared, pin_name(other), pin_name(pin), pin_sweeps_[other].slabs(),
                                          pin_sweeps_[pin].slabs()});
            }
        }
    }

    /// The deepest first, so that those which are given up are the easiest to cure.
    void sort_crossings() {
        std::vector<float> gaps;
        for (std::size_t i = 0; i < crossers_.size(); ++i) {
            gaps.push_back(static_cast<float>(
                sweeps_[crossers_[i]]
                    .nearest_to(pin_sweeps_[problem_.crossings[i].pin], {-stack_.sizes.link_width, 0})
                    .gap.distance));
        }
        std::vector<std::size_t> order(gaps.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t i) { return gaps[i]; });
        const std::vector<Crossing> crossings = problem_.crossings;
        const std::vector<std::size_t> crossers = crossers_;
        for (std::size_t i = 0; i < order.size(); ++i) {
            problem_.crossings[i] = crossings[order[i]];
            crossers_[i] = crossers[order[i]];
        }
    }

    void add_posts() {
        Slabs all;
        Polyline held;
        for (const Piece& piece : pieces()) {
            std::ranges::copy(piece.kind == PieceKind::Seat ? plate_slabs(piece, nullptr, stack_.sizes)
                                                            : piece.slabs,
                              std::back_inserter(all));
            if (piece.kind == PieceKind::Seat) {
                held.push_back(centroid(all.back().corners));
            }
        }
        stack_.posts = posts_round({motion_, all}, centroid(held),
                                   stack_.sizes.spacer_radius() + stack_.sizes.least_gap() +
                                       stack_.sizes.link_width / 4);
    }

    const Motion& motion_;
    Stack stack_;
    LayerProblem problem_;
    std::vector<std::size_t> nodes_;    ///< By piece.
    std::vector<std::size_t> crossers_; ///< The piece of each crossing.
    std::vector<SweptShape> sweeps_;
    std::vector<SweptShape> pin_sweeps_;
};

} // namespace

Stack stack_of(const Motion& motion, const Site& site) {
    return Stacker(motion, site).run();
}

bool can_be_stacked(const Motion& motion, const Site& site) {
    return Stacker(motion, site).has_any_order();
}

} // namespace lw
