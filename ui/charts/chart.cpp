#include "ui/charts/chart.h"

#include "core/model/numbers.h"
#include "ui/qt_text.h"
#include "ui/style/theme.h"

#include <QChart>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QMouseEvent>
#include <QPainter>
#include <QValueAxis>

namespace lw {
namespace {

/// Enough for every tick.
int decimals_of(const Axis& axis) {
    const auto shown = [&](double value) {
        const std::string text = format_decimal(value, decimals_for(axis.range.length(), 4));
        return static_cast<int>(text.size() - std::min(text.find('.'), text.size() - 1) - 1);
    };
    return std::max(shown(axis.range.low), shown(axis.range.at(1.0 / axis.steps)));
}

void apply(const Axis& axis, QValueAxis& shown) {
    // Each setter lays the chart out again, even for the same value.
    if (shown.min() != axis.range.low || shown.max() != axis.range.high ||
        shown.tickCount() != axis.steps + 1) {
        shown.setRange(axis.range.low, axis.range.high);
        shown.setTickCount(axis.steps + 1);
    }
    const QString format = QStringLiteral("%.%1f").arg(decimals_of(axis));
    if (shown.labelFormat() != format) {
        shown.setLabelFormat(format);
    }
}

QString with_unit(double value, const Axis& axis) {
    return qt(format_decimal(value, decimals_for(axis.range.length(), 3))) + (axis.unit == "°" ? "" : " ") +
           qt(axis.unit);
}

} // namespace

Chart::Chart() : chart_(new QChart), x_axis_(new QValueAxis), y_axis_(new QValueAxis) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(150, 120);
    scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
    scene_.addItem(chart_);
    chart_->legend()->hide();
    chart_->setBackgroundVisible(false);
    chart_->layout()->setContentsMargins(0, 0, 0, 0);
    chart_->setMargins({});
    chart_->addAxis(x_axis_, Qt::AlignBottom);
    chart_->addAxis(y_axis_, Qt::AlignLeft);
    QFont small = font();
    small.setPointSizeF(0.82 * small.pointSizeF());
    for (QValueAxis* axis : {x_axis_, y_axis_}) {
        axis->setLabelsFont(small);
        axis->setTruncateLabels(false);
        axis->setLineVisible(false);
    }
    apply_colours();
}

void Chart::set_plot(Plot plot) {
    plot_ = std::move(plot);
    setAccessibleName(qt(plot_.y.name));
    picture_is_current_ = false;
    update();
}

void Chart::set_cursor(double x, std::optional<double> y) {
    cursor_x_ = x;
    cursor_y_ = y;
    update();
}

void Chart::apply_colours() {
    const Palette& palette = current_palette();
    for (QValueAxis* axis : {x_axis_, y_axis_}) {
        axis->setLabelsColor(qt(palette.faint));
        axis->setGridLinePen(QPen(qt(palette.grid), 1));
    }
    for (QLineSeries* series : series_) {
        series->setPen(QPen(qt(palette.input), 1.6));
    }
    picture_is_current_ = false;
}

void Chart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        apply_colours();
    }
}

QRectF Chart::plot_area() const {
    return QRectF(rect()).adjusted(46, 30, -18, -26);
}

QPointF Chart::position_of(Vec2 value) const {
    const QRectF area = plot_area();
    return {area.left() + area.width() * plot_.x.range.fraction_of(value.x),
            area.bottom() - area.height() * plot_.y.range.fraction_of(value.y)};
}

/// Qt Charts draws straight across a gap, so each unbroken stretch is a series of its own.
void Chart::update_series() {
    std::vector<Polyline> stretches;
    for (const Polyline& line : plot_.lines) {
        for (Polyline& stretch : clip(
                 line, {plot_.x.range.widened(1e-9), plot_.y.range.widened(0.01 * plot_.y.range.length())})) {
            stretches.push_back(std::move(stretch));
        }
    }
    while (series_.size() < stretches.size()) {
        QLineSeries* series = series_.emplace_back(new QLineSeries);
        chart_->addSeries(series);
        series->attachAxis(x_axis_);
        series->attachAxis(y_axis_);
        apply_colours();
    }
    stretches.resize(series_.size());
    Axis along = plot_.x;
    constexpr double least_label_pitch = 34;
    if (plot_area().width() < least_label_pitch * along.steps) {
        along.steps = along.steps % 2 == 0 ? 2 : 1;
    }
    apply(along, *x_axis_);
    apply(plot_.y, *y_axis_);
    for (std::size_t i = 0; i < series_.size(); ++i) {
        QList<QPointF> points;
        // The series strokes its own outline on every change, so points that add nothing are left out.
        for (const Vec2 point : simplified(stretches[i], {plot_.x.range.length() / (6 * width()),
                                                          plot_.y.range.length() / (6 * height())})) {
            points.emplace_back(point.x, point.y);
        }
        series_[i]->replace(points);
    }
}

void Chart::render_chart() {
    const Palette& palette = current_palette();
    picture_.fill(qt(palette.paper));
    QPainter painter(&picture_);
    if (plot_.lines.empty()) {
        return;
    }
    if (chart_->size() != size()) {
        chart_->resize(size());
        chart_->setPlotArea(plot_area());
    }
    update_series();
    chart_->layout()->activate();
    if (plot_.limit) {
        painter.fillRect(QRectF(position_of({plot_.x.range.low, *plot_.limit}), plot_area().bottomRight()),
                         qt(palette.bad.faded(0.1)));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    scene_.render(&painter, rect(), rect());
    painter.setPen(qt(palette.paper));
    painter.setBrush(qt(palette.pose));
    for (const Vec2 mark : plot_.marks) {
        if (plot_.y.range.widened(1e-9).contains(mark.y)) {
            painter.drawEllipse(position_of(mark), 4, 4);
        }
    }
}

void Chart::paintEvent(QPaintEvent* /*event*/) {
    if (const QSize pixels = size() * devicePixelRatioF(); picture_.size() != pixels) {
        picture_ = QPixmap(pixels);
        picture_.setDevicePixelRatio(devicePixelRatioF());
        picture_is_current_ = false;
    }
    if (!picture_is_current_) {
        render_chart();
        picture_is_current_ = true;
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, picture_);
    const Palette& palette = current_palette();
    const QString value = plot_.lines.empty() ? QString()
                          : cursor_y_         ? with_unit(*cursor_y_, plot_.y)
                                              : tr("unbounded");
    const QRect heading = rect().adjusted(10, 6, -12, 0);
    painter.setPen(qt(palette.faint));
    const int room = heading.width() - fontMetrics().horizontalAdvance(value) - 8;
    const QString name =
        qt(fontMetrics().horizontalAdvance(qt(plot_.y.name)) <= room ? plot_.y.name : plot_.symbol);
    painter.drawText(heading, Qt::AlignTop | Qt::AlignLeft, name);
    if (plot_.lines.empty()) {
        return;
    }
    const QPointF cursor = position_of({cursor_x_, cursor_y_.value_or(0)});
    painter.setPen(qt(palette.ink));
    painter.drawText(heading, Qt::AlignTop | Qt::AlignRight, value);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.drawLine(QPointF(cursor.x(), plot_area().top()), QPointF(cursor.x(), plot_area().bottom()));
    if (cursor_y_ && plot_.y.range.widened(1e-9).contains(*cursor_y_)) {
        painter.setBrush(qt(palette.paper));
        painter.drawEllipse(cursor, 3, 3);
    }
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton) && !plot_.lines.empty()) {
        emit scrubbed(plot_.x.range.at(
            std::clamp((event->position().x() - plot_area().left()) / plot_area().width(), 0.0, 1.0)));
    }
}

} // namespace lw
