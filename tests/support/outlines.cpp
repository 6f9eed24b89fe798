#include "tests/support/outlines.h"

namespace lw::test {
namespace {

/// A closed one ends at its start.
Polyline outline_named(std::string_view name) {
    if (name == "house") {
        return {{0, 0}, {4, 0}, {4, 3}, {2, 5}, {0, 3}, {0, 0}};
    }
    if (name == "arrow") {
        return {{0, 1}, {3, 1}, {3, 0}, {5.5, 2}, {3, 4}, {3, 3}, {0, 3}, {0, 1}};
    }
    if (name == "bolt") {
        return {{3, 6}, {0, 3}, {3, 3}, {1, 0}};
    }
    if (name == "four") {
        return {{3, 0}, {3, 6}, {0, 2}, {4.5, 2}};
    }
    Polyline curve;
    for (int i = 0; i <= 600; ++i) {
        const double t = full_turn * (i % 600) / 600;
        curve.push_back(name == "spiral"
                            ? (0.3 + i / 600.0) * direction(1.6 * full_turn * i / 600)
                            : Vec2{16 * std::pow(std::sin(t), 3), 13 * std::cos(t) - 5 * std::cos(2 * t) -
                                                                      2 * std::cos(3 * t) - std::cos(4 * t)});
    }
    return curve;
}

} // namespace

PathTask outline_task(std::string_view name, std::size_t links, std::size_t points) {
    const Polyline outline = outline_named(name);
    PathTask task{
        .closed = outline.front() == outline.back(), .require = {true, radians(20)}, .link_choice = {links}};
    std::vector<double> along{0};
    for (std::size_t i = 1; i < outline.size(); ++i) {
        along.push_back(along.back() + distance(outline[i - 1], outline[i]));
    }
    for (std::size_t i = 0, chord = 0; i < points; ++i) {
        const double wanted =
            along.back() * static_cast<double>(i) / static_cast<double>(task.closed ? points : points - 1);
        while (chord + 2 < along.size() && along[chord + 1] < wanted) {
            ++chord;
        }
        task.points.push_back({in_plane(lerp(outline[chord], outline[chord + 1],
                                             Interval{along[chord], along[chord + 1]}.fraction_of(wanted)))});
    }
    return task;
}

} // namespace lw::test
