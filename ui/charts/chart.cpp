#include "ui/charts/chart.h"

#include "core/format/numbers.h"
#include "render/qt_text.h"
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

QString label_format(const Axis& axis) {
    return QStringLiteral("%.%1f").arg(decimals_of(axis));
}

bool shows(const QValueAxis& shown, const Axis& axis) {
    return shown.min() == axis.range.low && shown.max() == axis.range.high &&
           shown.tickCount() == axis.steps + 1 && shown.labelFormat() == label_format(axis);
}

void apply(const Axis& axis, QValueAxis& shown) {
    shown.setRange(axis.range.low, axis.range.high);
    shown.setTickCount(axis.steps + 1);
    shown.setLabelFormat(label_format(axis));
}

} // namespace

Chart::Chart() : chart_(new QChart), x_axis_(new QValueAxis), y_axis_(new QValueAxis) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(130, 120);
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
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

void Chart::set_selected(std::optional<std::size_t> point) {
    if (std::exchange(selected_, point) != point) {
        update();
    }
}

void Chart::set_cursor(double x, std::optional<double> y, const QString& otherwise) {
    cursor_otherwise_ = otherwise;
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

    picture_is_current_ = false;
}

void Chart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        apply_colours();
    }
}

QRectF Chart::plot_area() const {
    const auto label_width = [&](double value) {
        return QFontMetricsF(y_axis_->labelsFont())
            .horizontalAdvance(QString::number(value, 'f', decimals_of(plot_.y)));
    };
    return QRectF(rect()).adjusted(
        18 + std::max({label_width(plot_.y.range.low), label_width(plot_.y.range.high), 20.0}), 30, -16, -26);
}

QPointF Chart::position_of(Vec2 value) const {
    const QRectF area = area_;
    return {area.left() + area.width() * plot_.x.range.fraction_of(value.x),
            area.bottom() - area.height() * plot_.y.range.fraction_of(value.y)};
}

/// Qt Charts draws straight across a gap, so each unbroken stretch is a series of its own.
void Chart::update_series() {
    struct StyledLine {
        Polyline points;
        QPen pen;
    };
    const Palette& palette = current_palette();
    std::vector<StyledLine> stretches;
    const auto add = [&](std::span<const Polyline> lines, const QPen& pen) {
        for (const Polyline& line : lines) {
            for (Polyline& points : clip(line, {plot_.x.range.widened(1e-9),
                                                plot_.y.range.widened(0.01 * plot_.y.range.length())})) {
                stretches.push_back({std::move(points), pen});
            }
        }
    };
    add(plot_.other_lines, QPen(qt(palette.faint), 1, Qt::DashLine));
    add({&plot_.target, 1}, QPen(qt(palette.tint(palette.pose, 0.55)), 4));
    add(plot_.lines, QPen(qt(palette.input), 1.6));
    while (series_.size() < stretches.size()) {
        QLineSeries* series = series_.emplace_back(new QLineSeries);
        chart_->addSeries(series);
        series->attachAxis(x_axis_);
        series->attachAxis(y_axis_);
    }
    stretches.resize(series_.size());
    Axis along = plot_.x;
    constexpr double least_label_pitch = 28;
    if (area_.width() < least_label_pitch * along.steps) {
        along.steps = along.steps % 3 == 0 && along.steps > 3 ? 3 : along.steps % 2 == 0 ? 2 : 1;
    }
    if (!shows(*x_axis_, along) || !shows(*y_axis_, plot_.y)) {
        // Each setter lays out every visible axis again, even for the same value.
        x_axis_->hide();
        y_axis_->hide();
        apply(along, *x_axis_);
        apply(plot_.y, *y_axis_);
        x_axis_->show();
        y_axis_->show();
    }
    for (std::size_t i = 0; i < series_.size(); ++i) {
        QList<QPointF> points;
        // The series strokes its own outline on every change, so points that add nothing are left out.
        for (const Vec2 point : simplified(stretches[i].points, {plot_.x.range.length() / (6 * width()),
                                                                 plot_.y.range.length() / (6 * height())})) {
            points.emplace_back(point.x, point.y);
        }
        series_[i]->replace(points);
        if (!points.empty()) {
            series_[i]->setPen(stretches[i].pen);
        }
    }
}

void Chart::render_chart() {
    const Palette& palette = current_palette();
    picture_.fill(qt(palette.paper));
    QPainter painter(&picture_);
    if (plot_.blank()) {
        return;
    }
    area_ = plot_area();
    if (chart_->size() != size() || chart_->plotArea() != area_) {
        chart_->resize(size());
        chart_->setPlotArea(area_);
        chart_->layout()->invalidate(); // or axes whose ranges are unchanged stay where they were
    }
    update_series();
    chart_->layout()->activate();
    if (plot_.limit) {
        painter.fillRect(QRectF(position_of({plot_.x.range.low, *plot_.limit}), area_.bottomRight()),
                         qt(palette.bad.faded(0.1)));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paint_band(painter);
    painter.setPen(QPen(qt(palette.bad), 1, Qt::DotLine));
    for (const double input : plot_.toggles) {
        painter.drawLine(position_of({input, plot_.y.range.low}), position_of({input, plot_.y.range.high}));
    }
    painter.setPen(Qt::NoPen);
    scene_.render(&painter, rect(), rect());
    paint_marks(painter);
    painter.setFont(y_axis_->labelsFont());
    painter.setPen(qt(palette.ink));
    for (const PlotLabel& label : plot_.labels) {
        QRectF place(QPointF(), painter.fontMetrics().size(0, qt(label.text)) + QSize(4, -2));
        place.moveCenter(position_of(label.at));
        painter.fillRect(place, qt(palette.paper.faded(0.85)));
        painter.drawText(place, Qt::AlignCenter, qt(label.text));
    }
}

void Chart::paint_band(QPainter& painter) const {
    QPolygonF outline;
    for (const BandPoint& point : plot_.band) {
        outline.push_back(position_of({point.at.x, plot_.y.range.clamp(point.at.y + point.half_width)}));
        outline.push_front(position_of({point.at.x, plot_.y.range.clamp(point.at.y - point.half_width)}));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(qt(current_palette().tint(current_palette().input, 0.16)));
    painter.drawPolygon(outline);
    painter.setBrush(Qt::NoBrush); // the chart would fill its dashed lines with it
}

/// A heavier point has a larger mark. Marks that crowd each other are smaller, and of hidden ones none is
/// painted.
void Chart::paint_marks(QPainter& painter) const {
    const Palette& palette = current_palette();
    const double room = area_.width() / static_cast<double>(std::max<std::size_t>(plot_.marks.size(), 1));
    const double radius = std::clamp(room / 3.5, 1.3, plot_.marks_are_the_task ? 5.0 : 3.5);
    painter.setPen(radius > 3 ? QPen(qt(palette.paper)) : QPen(Qt::NoPen));
    painter.setBrush(qt(palette.pose));
    QPointF last(-100, -100);
    for (const PlotMark& mark : plot_.marks) {
        const QPointF at = position_of(mark.at);
        if (area_.adjusted(-1, -1, 1, 1).contains(at) && (at - last).manhattanLength() > 3) {
            const double size = radius * std::clamp(std::pow(mark.weight, 0.25), 0.45, 2.2);
            painter.drawEllipse(at, size, size);
            last = at;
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
                                              : cursor_otherwise_;
    const QRect heading = rect().adjusted(10, 6, -12, 0);
    painter.setPen(qt(palette.faint));
    const int room = heading.width() - fontMetrics().horizontalAdvance(value) - 8;
    const QString name =
        qt(fontMetrics().horizontalAdvance(qt(plot_.y.name)) <= room ? plot_.y.name : plot_.symbol);
    painter.drawText(heading, Qt::AlignTop | Qt::AlignLeft, name);
    for (const PlotMark& mark :
         plot_.marks_are_the_task&& selected_ ? plot_.marks : std::vector<PlotMark>{}) {
        if (mark.index == selected_) {
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(QPen(qt(palette.input), 1.5));
            painter.drawEllipse(position_of(mark.at), 10, 10);
        }
    }
    if (plot_.lines.empty()) {
        return;
    }
    const QPointF cursor = position_of({cursor_x_, cursor_y_.value_or(0)});
    painter.setPen(qt(palette.ink));
    painter.drawText(heading, Qt::AlignTop | Qt::AlignRight, value);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.drawLine(QPointF(cursor.x(), area_.top()), QPointF(cursor.x(), area_.bottom()));
    if (cursor_y_ && plot_.y.range.widened(1e-9).contains(*cursor_y_)) {
        painter.setBrush(qt(palette.paper));
        painter.drawEllipse(cursor, 3, 3);
    }
    paint_reading(painter);
}

Vec2 Chart::value_at(QPointF position) const {
    const auto along = [](const Axis& axis, double fraction, double pixels) {
        const double per_unit = std::pow(10, decimals_for(axis.range.length() / pixels, 1));
        return std::round(per_unit * axis.range.at(std::clamp(fraction, -0.5, 1.5))) / per_unit;
    };
    return {along(plot_.x, (position.x() - area_.left()) / area_.width(), area_.width()),
            along(plot_.y, (area_.bottom() - position.y()) / area_.height(), area_.height())};
}

const PlotMark* Chart::mark_at(QPointF position) const {
    const PlotMark* nearest = nullptr;
    double least = 9;
    for (const PlotMark& mark : plot_.marks) {
        if (const double gap = QLineF(position, position_of(mark.at)).length();
            gap < least && plot_.marks_are_the_task) {
            least = gap;
            nearest = &mark;
        }
    }
    return nearest;
}

void Chart::mousePressEvent(QMouseEvent* event) {
    if (const PlotMark* mark = event->button() == Qt::LeftButton ? mark_at(event->position()) : nullptr) {
        held_ = Held{mark->index, position_of(mark->at) - event->position(), event->position()};
        emit point_taken(mark->index);
    } else {
        mouseMoveEvent(event);
    }
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    constexpr double drag_threshold = 3; // a click must not move what it selects
    if (held_) {
        held_->moving =
            held_->moving || (event->position() - held_->pressed_at).manhattanLength() > drag_threshold;
        if (held_->moving) {
            emit point_moved(held_->point, value_at(event->position() + held_->offset));
        }
    } else if (event->buttons().testFlag(Qt::LeftButton) && !plot_.lines.empty()) {
        emit scrubbed(plot_.x.range.clamp(value_at(event->position()).x));
    } else {
        setCursor(mark_at(event->position()) != nullptr ? Qt::SizeAllCursor : Qt::ArrowCursor);
    }
    pointer_ = event->buttons() == Qt::NoButton && area_.contains(event->position())
                   ? std::optional(event->position())
                   : std::nullopt;
    update();
}

void Chart::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && std::exchange(held_, std::nullopt)) {
        emit point_dropped();
    }
}

void Chart::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && plot_.marks_are_the_task &&
        mark_at(event->position()) == nullptr && area_.contains(event->position())) {
        emit point_added(value_at(event->position()));
    } else {
        mousePressEvent(event);
    }
}

void Chart::wheelEvent(QWheelEvent* event) {
    if (const PlotMark* mark = held_ ? nullptr : mark_at(event->position())) {
        emit point_weighed(mark->index, std::pow(2, event->angleDelta().y() / 120.0));
    }
}

void Chart::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        emit escaped();
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace lw
