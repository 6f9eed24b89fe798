#include "core/drawing/stage.h"

#include "core/drawing/outlines.h"

#include <array>

namespace lw {

Stage::Stage(const View& view) : view_(view) {
    constexpr double millimetres_per_pixel = 25.4 / 96;
    drawing_.page = view.viewport.window();
    drawing_.millimetres_per_unit = millimetres_per_pixel / view.viewport.pixel;
    drawing_.background = view.palette.paper;
}

void Stage::begin_layer(std::string name) {
    drawing_.layers.push_back({std::move(name), {}});
}

void Stage::add(Path path, const Style& style) {
    drawing_.layers.back().shapes.push_back({std::move(path), style});
}

void Stage::add(const Circle& circle, const Style& style) {
    drawing_.layers.back().shapes.push_back({circle, style});
}

void Stage::add(Text text, Colour colour) {
    drawing_.layers.back().shapes.push_back({std::move(text), {.fill = colour}});
}

void Stage::add_line(std::span<const Vec2> points, const Style& style) {
    for (const Polyline& stretch : clip(points, drawing_.page.widened(px(4)))) {
        add(path_through(stretch), style);
    }
}

void Stage::add_line(Vec2 from, Vec2 to, const Style& style) {
    add_line(std::array{from, to}, style);
}

void Stage::reserve(Vec2 centre, double radius_pixels) {
    taken_.push_back(Box::around(centre, {px(radius_pixels), px(radius_pixels)}));
}

void Stage::reserve_named(Vec2 centre, double radius_pixels) {
    reserve(centre, radius_pixels);
    named_.push_back(centre);
}

Vec2 Stage::place_label(Vec2 anchor, Vec2 size, Vec2 preferred, double gap) {
    constexpr int directions = 12;
    const Vec2 half = px(0.5) * size;
    Box best;
    double least = infinity;
    for (int i = 0; i < 3 * directions && least > 0; ++i) {
        // Fan out to either side of the preferred direction, then try further away.
        const int ring = i / directions;
        const int swing = (i % directions + 1) / 2 * (i % 2 == 0 ? 1 : -1);
        const Vec2 out = rotated(unit(preferred), full_turn * swing / directions);
        const double to_edge = std::abs(out.x) * half.x + std::abs(out.y) * half.y;
        const Box tried = Box::around(anchor + (px(gap + 12 * ring) + to_edge) * out, half);
        double covered = drawing_.page.contains(anchor) && !(drawing_.page.contains(tried.low()) &&
                                                             drawing_.page.contains(tried.high()))
                             ? half.x * half.y
                             : 0;
        for (const Box& other : taken_) {
            covered += shared_area(tried, other);
        }
        const double to_own = distance(tried.centre(), anchor);
        if (std::any_of(named_.begin(), named_.end(),
                        [&](Vec2 other) { return distance(tried.centre(), other) < to_own - px(1); })) {
            covered += half.x * half.y / 4; // less than an overlap that hides any text
        }
        if (covered < least) {
            least = covered;
            best = tried;
        }
    }
    taken_.push_back(best);
    return best.centre();
}

void Stage::add_leader(Vec2 anchor, double gap, Vec2 centre, Vec2 size, Colour colour) {
    const Vec2 along = unit(anchor - centre);
    const double to_edge = px(0.5) / std::max(std::abs(along.x) / size.x, std::abs(along.y) / size.y);
    add_line(centre + 0.9 * to_edge * along, anchor - px(gap) * along, pen(colour, 1));
}

Vec2 Stage::add_label(Vec2 anchor, const std::string& text, Colour colour, Vec2 preferred, double gap) {
    const Vec2 size{text_width(text, label_size) + 6, label_size + 5};
    const Vec2 centre = place_label(anchor, size, preferred, gap);
    if (distance(centre, anchor) > px(gap + 6 + norm(size) / 2)) {
        add_leader(anchor, gap, centre, size, colour);
    }
    add(rounded_box({centre}, px(0.5) * size, px(3)), solid(palette().paper.faded(0.85)));
    add(Text{centre, text, px(label_size)}, colour);
    return centre;
}

} // namespace lw
