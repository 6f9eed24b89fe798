#include "core/drawing/legend.h"

#include "core/drawing/outlines.h"

namespace lw {

void draw_legend(Stage& stage, const Legend& legend) {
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
    const Vec2 centre{window.x.high - stage.px(8) - half.x, window.y.low + stage.px(20) + half.y};
    stage.begin_layer("legend");
    stage.add(rounded_box({centre}, half, stage.px(4)),
              stage.solid(stage.palette().paper.faded(0.88), stage.palette().grid));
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
