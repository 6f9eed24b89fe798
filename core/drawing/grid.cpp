#include "core/drawing/grid.h"

#include "core/drawing/outlines.h"
#include "core/format/numbers.h"

namespace lw {

double round_step_above(double length) {
    const double power = std::pow(10, std::floor(std::log10(length)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= length) {
            return factor * power;
        }
    }
    return 10 * power;
}

double grid_step(const Viewport& viewport) {
    constexpr double least_pixels = 14;
    return round_step_above(least_pixels * viewport.pixel);
}

namespace {

struct GridLine {
    double at = 0;
    bool major = false;
};

std::vector<GridLine> lines_across(Interval range, double step) {
    constexpr int lines_per_label = 5;
    constexpr double most_lines = 2000;
    std::vector<GridLine> lines;
    const double first = std::ceil(range.low / step);
    for (int i = 0; i <= std::min(range.high / step - first, most_lines); ++i) {
        lines.push_back({(first + i) * step, std::fmod(first + i, lines_per_label) == 0});
    }
    return lines;
}

void draw_scales(Stage& stage, const Box& window, double step) {
    const double size = stage.px(10);
    const auto write = [&](Vec2 at, const std::string& text) {
        stage.add(Text{at, text, size, Align::Left}, stage.palette().faint);
    };
    // Labels keep clear of the corners and of each other, which far from the origin are wide.
    double free_from = window.x.low + stage.px(30);
    for (const GridLine& line : lines_across(window.x, step)) {
        const std::string text = format_decimal(line.at, decimals_for(step, 1));
        if (const double end = line.at + text_width(text, size) + stage.px(8);
            line.major && line.at > free_from && end < window.x.high) {
            write({line.at + stage.px(3), window.y.low + stage.px(8)}, text);
            free_from = end;
        }
    }
    for (const GridLine& line : lines_across(window.y.widened(-stage.px(20)), step)) {
        if (line.major) {
            write({window.x.low + stage.px(4), line.at + stage.px(7)},
                  format_decimal(line.at, decimals_for(step, 1)));
        }
    }
}

} // namespace

void draw_grid(Stage& stage, bool over_picture) {
    const Palette& palette = stage.palette();
    const Box window = stage.viewport().window();
    const double step = grid_step(stage.viewport());
    const auto pen = [&](const GridLine& line) {
        const Colour colour = line.at == 0 ? mix(palette.grid, palette.faint, 0.35)
                                           : palette.tint(palette.grid, line.major ? 1 : 0.4);
        return stage.pen(over_picture ? palette.faint.faded(line.major ? 0.25 : 0.08) : colour, 1);
    };
    stage.begin_layer("grid");
    for (const bool major : {false, true}) {
        for (const GridLine& line : lines_across(window.x, step)) {
            if (line.major == major) {
                stage.add_line({line.at, window.y.low}, {line.at, window.y.high}, pen(line));
            }
        }
        for (const GridLine& line : lines_across(window.y, step)) {
            if (line.major == major) {
                stage.add_line({window.x.low, line.at}, {window.x.high, line.at}, pen(line));
            }
        }
    }
    draw_scales(stage, window, step);
}

} // namespace lw
