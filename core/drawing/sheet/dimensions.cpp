#include "core/drawing/sheet/dimensions.h"

#include "core/drawing/outlines.h"
#include "core/mechanism/chain/chain.h"

namespace lw {
namespace {

// Pixels.
constexpr double figure_size = 12.5;
constexpr double arrow_length = 10;
constexpr double overshoot = 5;
constexpr double clear = 4;

double gap(const Capsule& a, const Capsule& b) {
    return segment_distance(a.line, b.line) - a.radius - b.radius;
}

} // namespace

Dimensioner::Placement Dimensioner::placed(Vec2 from, Vec2 to, double offset, double along,
                                           double figure_width) const {
    const Line line{from + offset * perp(unit(to - from)), unit(to - from)};
    const double length = distance(from, to);
    const Vec2 out = std::copysign(1.0, offset) * line.normal();
    const double radius = stage_.px(figure_size / 2);
    const Vec2 middle = line.at(along) + stage_.px(figure_size / 2 + 2) * line.normal();
    const Vec2 half = std::max(figure_width / 2 - radius / 2, 0.0) * line.along;
    const auto extension = [&](Vec2 point) {
        return Segment{point + stage_.px(10) * out, point + (std::abs(offset) + stage_.px(overshoot)) * out};
    };
    const double outside = length < stage_.px(3 * arrow_length) ? stage_.px(1.6 * arrow_length) : 0;
    return {{line.at(std::min(-outside, along - figure_width / 2)),
             line.at(std::max(length + outside, along + figure_width / 2))},
            {line.origin, line.at(length)},
            {extension(from), extension(to)},
            {{middle - half, middle + half}, radius}};
}

double Dimensioner::cost_beside(const Placement& mine, const Placement& other) const {
    const double margin = stage_.px(clear);
    const auto touch = [&](const Capsule& a, const Capsule& b) { return gap(a, b) < margin; };
    if (touch({mine.line, margin}, {other.line}) || touch(mine.figure, other.figure) ||
        touch(mine.figure, {other.line}) || touch({mine.line}, other.figure)) {
        return infinity;
    }
    double total = 0;
    for (std::size_t i = 0; i < 2; ++i) {
        if (touch(mine.figure, {other.extensions[i]}) || touch({mine.extensions[i]}, other.figure)) {
            return infinity;
        }
        total += (touch({mine.line}, {other.extensions[i]}) ? 30 : 0) +
                 (touch({mine.extensions[i]}, {other.line}) ? 30 : 0);
    }
    return total;
}

double Dimensioner::cost(const Placement& mine) const {
    const double margin = stage_.px(clear);
    const Box inside = field_.widened(-mine.figure.radius - margin);
    for (const Vec2 point : {mine.line.start, mine.line.end, mine.figure.line.start, mine.figure.line.end}) {
        if (!inside.contains(point)) {
            return infinity;
        }
    }
    const auto touch = [&](const Capsule& a, const Capsule& b) { return gap(a, b) < margin; };
    double total = 0;
    for (const Placement& other : placed_) {
        total += cost_beside(mine, other);
    }
    for (const Capsule& label : labels_) {
        if (touch(mine.figure, label)) {
            return infinity;
        }
        total += (gap({mine.line}, label) < 0 ? 80 : 0) +
                 (gap({mine.extensions[0]}, label) < 0 || gap({mine.extensions[1]}, label) < 0 ? 25 : 0);
    }
    for (const Capsule& thing : things_) {
        // A hairline under a figure matters less than a link.
        const double weight = thing.radius > 0 ? 1 : 0.12;
        total += weight * ((touch(mine.figure, thing) ? 200 : 0) + (gap({mine.line}, thing) < 0 ? 45 : 0));
    }
    return total;
}

void Dimensioner::add(Vec2 from, Vec2 to, const std::string& figure) {
    // Figures read from the bottom or from the right.
    if (to.x - from.x < -1e-9 * distance(from, to) ||
        (std::abs(to.x - from.x) <= 1e-9 * distance(from, to) && to.y < from.y)) {
        std::swap(from, to);
    }
    const double length = distance(from, to);
    const double width = text_width(figure, stage_.px(figure_size));
    if (length < stage_.px(3)) {
        return;
    }
    const double beside = width / 2 + stage_.px(1.6 * arrow_length);
    std::vector<double> places{length + beside, -beside};
    if (length > width + stage_.px(2 * arrow_length)) {
        places.insert(places.begin(),
                      {length / 2, std::max(0.3 * length, width / 2 + stage_.px(arrow_length)),
                       std::min(0.7 * length, length - width / 2 - stage_.px(arrow_length))});
    }
    std::optional<Placement> best;
    double least = infinity;
    for (int step = 0; step < 16; ++step) {
        for (const double side : {1, -1}) {
            for (const double along : places) {
                const double offset = 26 + 11.0 * step;
                const Placement tried = placed(from, to, side * stage_.px(offset), along, width);
                const double total =
                    cost(tried) + 0.6 * offset + 20 * std::min(std::abs(along / length - 0.5), 1.0);
                if (total < least - 1e-6) {
                    least = total;
                    best = tried;
                }
            }
        }
    }
    if (best) {
        draw(*best, figure);
        placed_.push_back(*best);
    }
}

void Dimensioner::draw(const Placement& placement, const std::string& figure) {
    const Colour ink = stage_.palette().ink;
    const auto [start, end] = placement.arrows;
    const Vec2 along = unit(end - start);
    stage_.begin_layer("extension lines");
    for (const Segment& extension : placement.extensions) {
        stage_.add_line(extension.start, extension.end, stage_.pen(ink, 0.6));
    }
    stage_.begin_layer("dimensions");
    stage_.add_line(placement.line.start, placement.line.end, stage_.pen(ink, 0.7));
    const double inward = distance(start, end) < stage_.px(3 * arrow_length) ? -1 : 1;
    for (const Line& arrow : {Line{start, inward * along}, Line{end, -inward * along}}) {
        const Vec2 base = arrow.at(stage_.px(arrow_length));
        const Vec2 wing = stage_.px(1.8) * arrow.normal();
        stage_.add(path_through(std::array{arrow.origin, base + wing, base - wing}, true), stage_.solid(ink));
    }
    stage_.add(Text{lerp(placement.figure.line.start, placement.figure.line.end, 0.5), figure,
                    stage_.px(figure_size), Align::Centre, angle_of(along)},
               ink);
}

} // namespace lw
