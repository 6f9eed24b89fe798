#include "core/drawing/legend.h"

#include "core/drawing/outlines.h"

namespace lw {

namespace {

Vec2 emptiest_corner(const Stage& stage, Vec2 half, const Polyline& busy) {
    // Clear of the grid's numbers, on the left and below.
    const Vec2 low = stage.viewport().window().low() + stage.px(1) * Vec2{44, 20} + half;
    const Vec2 high = stage.viewport().window().high() - stage.px(8) * Vec2{1, 1} - half;
    const auto hidden = [&](Vec2 centre) {
        const Box covered = Box::around(centre, half + stage.px(14) * Vec2{1, 1});
        return std::count_if(busy.begin(), busy.end(), [&](Vec2 point) { return covered.contains(point); });
    };
    return std::min({Vec2{high.x, low.y}, high, low, Vec2{low.x, high.y}},
                    [&](Vec2 a, Vec2 b) { return hidden(a) < hidden(b); });
}

} // namespace

Drawing take_legend(Drawing& scene) {
    Drawing legend{scene.page, scene.millimetres_per_unit};
    if (!scene.layers.empty() && scene.layers.back().name == "legend") {
        legend.layers.push_back(std::move(scene.layers.back()));
        scene.layers.pop_back();
    }
    return legend;
}

void draw_legend(Stage& stage, const Legend& legend, const Polyline& busy) {
    constexpr double text_size = 11;
    constexpr double row = 15;
    constexpr double sample = 22;
    constexpr double padding = 7;
    double width = 0;
    for (const LegendEntry& entry : legend) {
        width = std::max(width, text_width(entry.text, text_size));
    }
    const Vec2 half = stage.px(0.5) * Vec2{0.93 * width + sample + 3 * padding,
                                           row * static_cast<double>(legend.size()) + padding};
    const Box window = stage.viewport().window();
    if (legend.empty() || 4 * half.x > window.size().x || 4 * half.y > window.size().y) {
        return;
    }
    const Vec2 centre = emptiest_corner(stage, half, busy);
    stage.begin_layer("legend");
    stage.add(rounded_box({centre}, half, stage.px(4)),
              stage.solid(stage.palette().paper, stage.palette().grid));
    Vec2 at = centre + Vec2{stage.px(padding) - half.x, half.y - stage.px((padding + row) / 2)};
    for (const LegendEntry& entry : legend) {
        if (entry.mark) {
            entry.mark(stage, at + Vec2{stage.px(sample / 2), 0});
        } else {
            stage.add_line(at, at + Vec2{stage.px(sample), 0}, entry.line);
        }
        stage.add(
            Text{at + Vec2{stage.px(sample + padding), 0}, entry.text, stage.px(text_size), Align::Left},
            stage.palette().faint);
        at.y -= stage.px(row);
    }
}

} // namespace lw
