#include "core/drawing/plots/plot_labels.h"

#include <algorithm>

namespace lw {
namespace {

constexpr int stations = 23;

/// The heights of a line at evenly spaced stations, as fractions of the axis.
struct NamedLine {
    std::string name;
    std::array<std::optional<double>, stations> heights{};
};

double station_at(int station) {
    return (station + 1.0) / (stations + 1);
}

std::vector<NamedLine> distinct_lines(const Plot& plot) {
    std::vector<NamedLine> lines;
    for (std::size_t i = 0; i < plot.other_names.size(); ++i) {
        if (lines.empty() || lines.back().name != plot.other_names[i]) {
            lines.push_back({plot.other_names[i]});
        }
        const Plot piece{plot.x, plot.y, {}, {plot.other_lines[i]}};
        for (int station = 0; station < stations; ++station) {
            if (const std::optional<double> y = interpolated(piece, plot.x.range.at(station_at(station)));
                y && plot.y.range.contains(*y)) {
                lines.back().heights[station] = plot.y.range.fraction_of(*y);
            }
        }
    }
    std::vector<NamedLine> distinct;
    for (const NamedLine& line : lines) {
        const auto twin = std::find_if(distinct.begin(), distinct.end(), [&](const NamedLine& other) {
            return std::equal(
                line.heights.begin(), line.heights.end(), other.heights.begin(),
                [](const auto& a, const auto& b) { return std::abs(a.value_or(2) - b.value_or(2)) < 0.01; });
        });
        if (twin == distinct.end()) {
            distinct.push_back(line);
        } else {
            twin->name += " " + line.name;
        }
    }
    return distinct;
}

} // namespace

void place_labels(Plot& plot) {
    constexpr Vec2 label_room{0.16, 0.2}; // fractions of the axes
    const std::vector<NamedLine> lines = distinct_lines(plot);
    Polyline taken;
    for (const NamedLine& line : lines) {
        std::optional<Vec2> best;
        double most_room = -infinity;
        for (int station = 1; station + 1 < stations; ++station) {
            const Vec2 at{station_at(station), line.heights[station].value_or(0)};
            double room = 0.3;
            for (const NamedLine& other : lines) {
                room = &other == &line ? room
                                       : std::min(room, std::abs(other.heights[station].value_or(2) - at.y));
            }
            for (const Vec2 label : taken) {
                room -= std::max(0.0, 1 - std::max(std::abs(label.x - at.x) / label_room.x,
                                                   std::abs(label.y - at.y) / label_room.y));
            }
            if (line.heights[station] && room > most_room) {
                most_room = room;
                best = at;
            }
        }
        if (best) {
            taken.push_back(*best);
            plot.labels.push_back({{plot.x.range.at(best->x), plot.y.range.at(best->y)}, line.name});
        }
    }
}

} // namespace lw
