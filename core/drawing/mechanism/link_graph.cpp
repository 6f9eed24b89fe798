#include "core/drawing/mechanism/link_graph.h"

#include "core/drawing/outlines.h"
#include "core/drawing/stage.h"
#include "core/math/random.h"

#include <numeric>

namespace lw {
namespace {

constexpr std::size_t most_labelled = 20;

using NodeOrder = std::vector<std::size_t>;

/// Crossings of edges count most, and then their lengths round the circle.
std::size_t layout_cost(const Mechanism& mechanism, const NodeOrder& seats) {
    std::size_t total = 0;
    for (auto edge = mechanism.joints.begin(); edge != mechanism.joints.end(); ++edge) {
        const std::size_t low = std::min(seats[edge->first], seats[edge->second]);
        const std::size_t high = std::max(seats[edge->first], seats[edge->second]);
        const auto is_between = [&](LinkId link) { return low < seats[link] && seats[link] < high; };
        total += std::min(high - low, mechanism.links.size() - high + low);
        total += seats.size() * std::count_if(mechanism.joints.begin(), edge, [&](const Joint& other) {
                     return !other.joins(edge->first) && !other.joins(edge->second) &&
                            is_between(other.first) != is_between(other.second);
                 });
    }
    return total;
}

/// Each link's seat round a circle, by a seeded search that swaps two at a time. The ground keeps the first.
NodeOrder seats_of(const Mechanism& mechanism) {
    const std::size_t count = mechanism.links.size();
    NodeOrder seats(mechanism.link_slots());
    for (std::size_t i = 0; i < count; ++i) {
        seats[mechanism.links[i].id] = i;
    }
    NodeOrder best = seats;
    Random random(1);
    const auto any_seat = [&] {
        return mechanism.links[static_cast<std::size_t>(random.between(1, static_cast<double>(count)))].id;
    };
    std::size_t present = layout_cost(mechanism, seats);
    std::size_t least = present;
    for (int trial = 0; trial < 800 && count > 3 && mechanism.joints.size() <= most_labelled; ++trial) {
        NodeOrder tried = seats;
        const std::size_t one = any_seat();
        std::swap(tried[one], tried[any_seat()]);
        // Now and then a worse order is taken too, to get out of a rut.
        if (const std::size_t clutter = layout_cost(mechanism, tried);
            clutter <= present || trial % 25 == 0) {
            present = clutter;
            seats = std::move(tried);
        }
        if (present < least) {
            least = present;
            best = seats;
        }
    }
    return best;
}

} // namespace

Drawing link_graph(const Mechanism& mechanism, Vec2 size, const Palette& palette) {
    Stage stage({.viewport = {{}, 1, size}, .palette = palette});
    const auto count = static_cast<double>(mechanism.links.size());
    const bool labelled = mechanism.joints.size() <= most_labelled;
    Polyline nodes;
    for (const std::size_t seat : seats_of(mechanism)) {
        const Vec2 toward = direction(-pi / 2 - full_turn * static_cast<double>(seat) / count);
        nodes.push_back(
            {toward.x * std::max(size.x / 2 - 58, 10.0), toward.y * std::max(size.y / 2 - 30, 10.0)});
    }
    stage.begin_layer("graph");
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const Joint& joint = mechanism.joints[i];
        stage.add_line(nodes[joint.first], nodes[joint.second],
                       mechanism.is_driven(i) ? stage.pen(palette.input, 3)
                                              : stage.pen(palette.tint(palette.faint, 0.7), 1.4));
    }
    for (const Link& link : mechanism.links) {
        const Vec2 node = nodes[link.id];
        const Style style = stage.solid(palette.of(mechanism.role_of(link.id)), palette.paper);
        link.id == ground_link ? stage.add(rounded_box({node}, {8, 8}, 1), style)
                               : stage.add(Circle{node, labelled ? 8.0 : 4.0}, style);
        stage.reserve(node, 8);
    }
    for (const Link& link : labelled ? mechanism.links : std::vector<Link>{}) {
        stage.add_label(nodes[link.id], link.name, palette.ink, nodes[link.id], 9);
    }
    for (std::size_t i = 0; i < mechanism.joints.size() && labelled; ++i) {
        const Joint& joint = mechanism.joints[i];
        // Off the middle, where the long edges cross each other.
        const Vec2 at = lerp(nodes[joint.first], nodes[joint.second], 0.42);
        const std::string text =
            mechanism.joint_name(i) + ": " + std::string(joint_letters[static_cast<std::size_t>(joint.type)]);
        stage.add(rounded_box({at}, {text_width(text, 10.5) / 2, 7}, 3), stage.solid(palette.paper));
        stage.add(Text{at, text, 10.5}, palette.faint);
    }
    return stage.take();
}

} // namespace lw
