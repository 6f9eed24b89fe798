#include "core/format/numbers.h"
#include "render/paint.h"
#include "render/qt_text.h"
#include "ui/charts/chart.h"
#include "ui/style/theme.h"

#include <QPainter>

namespace lw {

// What a chart reads out under the pointer.

namespace {

struct ChartReading {
    Vec2 at;
    std::string name; ///< Empty for the plot's own line.
};

/// Of the line that passes nearest.
std::optional<ChartReading> reading_near(const Plot& plot, Vec2 pointer) {
    std::optional<ChartReading> nearest;
    const auto consider = [&](const Plot& lines, const std::string& name) {
        const std::optional<double> value = interpolated(lines, pointer.x);
        if (value && (!nearest || std::abs(*value - pointer.y) < std::abs(nearest->at.y - pointer.y))) {
            nearest = {{pointer.x, *value}, name};
        }
    };
    consider(plot, "");
    for (std::size_t i = 0; i < plot.other_lines.size(); ++i) {
        consider({.lines = {plot.other_lines[i]}}, i < plot.other_names.size() ? plot.other_names[i] : "");
    }
    return nearest;
}

} // namespace

QString Chart::with_unit(double value, const Axis& axis) {
    return qt(format_decimal(value, decimals_for(axis.range.length(), 4))) + (axis.unit == "°" ? "" : " ") +
           qt(axis.unit);
}

QString Chart::reading() const {
    const std::optional<ChartReading> near =
        pointer_ ? reading_near(plot_, value_at(*pointer_)) : std::nullopt;
    if (!near) {
        return {};
    }
    return (near->name.empty() ? "" : qt(near->name) + ": ") +
           tr("%1 at %2").arg(with_unit(near->at.y, plot_.y), with_unit(near->at.x, plot_.x));
}

void Chart::paint_reading(QPainter& painter) const {
    const std::optional<ChartReading> near =
        pointer_ ? reading_near(plot_, value_at(*pointer_)) : std::nullopt;
    if (!near) {
        return;
    }
    const Palette& palette = current_palette();
    const QPointF at = position_of({near->at.x, plot_.y.range.clamp(near->at.y)});
    painter.setPen(QPen(qt(palette.faint), 1));
    painter.setBrush(qt(palette.input));
    painter.drawEllipse(at, 3, 3);
    QRectF box(QPointF(), fontMetrics().size(0, reading()) + QSize(10, 4));
    box.moveCenter({std::max(box.width() / 2 + 1, std::min(at.x(), width() - box.width() / 2 - 1)),
                    at.y() + (at.y() < area_.center().y() ? 18 : -18)});
    painter.setBrush(qt(palette.paper));
    painter.drawRoundedRect(box, 3, 3);
    painter.setPen(qt(palette.ink));
    painter.drawText(box, Qt::AlignCenter, reading());
}

void Chart::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

} // namespace lw
