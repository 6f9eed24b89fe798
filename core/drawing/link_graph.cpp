#include "core/drawing/link_graph.h"

#include "core/drawing/outlines.h"
#include "core/drawing/stage.h"
#include "core/math/angles.h"
#include "core/model/mechanism_task.h"

namespace lw {
namespace {

/// Each link's seat round a circle. Seats are swapped while that shortens the edges, which undoes most
/// crossings.
std::vector<std::size_t> seats_of(const Mechanism& mechanism) {
    const std::size_t count = mechanism.links.size();
    std::vector<std::size_t> seats(count);
    std::generate(seats.begin(), seats.end(), [next = std::size_t{0}]() mutable { return next++; });
    const auto total_length = [&] {
        std::size_t total = 0;
        for (const Joint& joint : mechanism.joints) {
            const std::size_t apart = (seats[joint.first] + count - seats[joint.second]) % count;
            total += std::min(apart, count - apart);
        }
        return total;
    };
    std::size_t least = total_length();
    for (int round = 0; round < 4 && count <= 30; ++round) {
        for (std::size_t a = 1; a < count; ++a) {
            for (std::size_t b = a + 1; b < count; ++b) {
                std::swap(seats[a], seats[b]);
                if (total_length() >= least) {
                    std::swap(seats[a], seats[b]);
                }
                least = total_length();
            }
        }
    }
    return seats;
}

} // namespace

Drawing link_graph(const Mechanism& mechanism, Vec2 size, const Palette& palette) {
    Stage stage({.viewport = {{}, 1, size}, .palette = palette});
    const auto count = static_cast<double>(mechanism.links.size());
    const bool labelled = mechanism.joints.size() <= 20;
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
                       i == mechanism.driver ? stage.pen(palette.input, 3)
                                             : stage.pen(palette.tint(palette.faint, 0.7), 1.4));
    }
    for (LinkIndex link = 0; link < nodes.size(); ++link) {
        const Style style = stage.solid(palette.of(mechanism.links[link].role), palette.paper);
        link == ground_link ? stage.add(rounded_box({nodes[link]}, {8, 8}, 1), style)
                            : stage.add(Circle{nodes[link], labelled ? 8.0 : 4.0}, style);
        stage.reserve(nodes[link], 8);
    }
    for (LinkIndex link = 0; link < nodes.size() && labelled; ++link) {
        stage.add_label(nodes[link], mechanism.links[link].name, palette.ink, nodes[link], 9);
    }
    for (std::size_t i = 0; i < mechanism.joints.size() && labelled; ++i) {
        const Joint& joint = mechanism.joints[i];
        // Off the middle, where the long edges cross each other.
        const Vec2 at = lerp(nodes[joint.first], nodes[joint.second], 0.42);
        const std::string text =
            joint_label(i) + ": " + std::string(joint_letters[static_cast<std::size_t>(joint.type)]);
        stage.add(rounded_box({at}, {text_width(text, 10.5) / 2, 7}, 3), stage.solid(palette.paper));
        stage.add(Text{at, text, 10.5}, palette.faint);
    }
    return stage.take();
}

} // namespace lw
