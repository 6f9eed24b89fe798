#include "core/drawing/grid.h"

#include "core/drawing/outlines.h"
#include "core/model/numbers.h"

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

void draw_grid(Stage& stage) {
    constexpr int lines_per_label = 5;
    constexpr double text_size = 10;
    constexpr double most_lines = 2000;
    const Palette& palette = stage.palette();
    const Box window = stage.viewport().window();
    const double step = grid_step(stage.viewport());
    stage.begin_layer("grid");
    std::vector<Text> labels;
    for (const bool major : {false, true}) {
        for (const bool upright : {true, false}) {
            const Interval range = upright ? window.x : window.y;
            const double first = std::ceil(range.low / step);
            for (int i = 0; i <= std::min(range.high / step - first, most_lines); ++i) {
                const double at = (first + i) * step;
                if ((std::fmod(first + i, lines_per_label) == 0) != major) {
                    continue;
                }
                const Colour colour = at == 0 ? mix(palette.grid, palette.faint, 0.35)
                                              : palette.tint(palette.grid, major ? 1 : 0.4);
                const Vec2 foot = upright ? Vec2{at, window.y.low} : Vec2{window.x.low, at};
                stage.add_line(foot, upright ? Vec2{at, window.y.high} : Vec2{window.x.high, at},
                               stage.pen(colour, 1));
                // Labels keep clear of the corners, where the two scales would meet.
                const std::string text = format_decimal(at, decimals_for(step, 1));
                if (major &&
                    range.widened(-stage.px(26 + (upright ? text_width(text, text_size) : 0))).contains(at)) {
                    labels.push_back({foot + stage.px(1) * (upright ? Vec2{3, 8} : Vec2{4, 7}), text,
                                      stage.px(text_size), Align::Left});
                }
            }
        }
    }
    double free_from = -infinity;
    for (Text& label : labels) {
        // Far from the origin the numbers along the bottom are wider than their spacing.
        if (label.anchor.y < window.y.low + stage.px(10)) {
            if (label.anchor.x < free_from) {
                continue;
            }
            free_from = label.anchor.x + text_width(label.content, label.size) + stage.px(6);
        }
        stage.add(std::move(label), palette.faint);
    }
}

} // namespace lw
