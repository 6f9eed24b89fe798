#pragma once

#include "core/drawing/plots/plot.h"

#include <QGraphicsScene>
#include <QPixmap>
#include <QWidget>

class QChart;
class QLineSeries;
class QValueAxis;

namespace lw {

/// One plot with a cursor. Qt Charts is used here and nowhere else: it is GPL and deprecated upstream.
///
/// The chart is painted into a pixmap when its data change, so that moving the cursor costs only a copy.
class Chart : public QWidget {
    Q_OBJECT

public:
    Chart();

    const Plot& plot() const { return plot_; }
    void set_plot(Plot plot);

    /// Where there is no `y`, `otherwise` is shown in its place.
    void set_cursor(double x, std::optional<double> y, const QString& otherwise);
    void set_selected(std::optional<std::size_t> point);

    /// What is read out under the pointer, if that is over the plot.
    QString reading() const;
    bool holds_point() const { return held_.has_value(); }
    QPointF position_of(Vec2 value) const;

signals:
    void scrubbed(double x);

    // Only if the plot's marks are the task.
    void point_taken(std::size_t point);
    void point_moved(std::size_t point, lw::Vec2 to);
    void point_dropped();
    void point_added(lw::Vec2 at);
    void point_weighed(std::size_t point, double factor);
    void escaped();

protected:
    void paintEvent(QPaintEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    struct Held {
        std::size_t point;
        QPointF offset;
        QPointF pressed_at;
        bool moving = false;
    };

    static QString with_unit(double value, const Axis& axis);

    void apply_colours();
    void update_series();
    void render_chart();
    void paint_band(QPainter& painter) const;
    void paint_marks(QPainter& painter) const;
    void paint_reading(QPainter& painter) const;
    QRectF plot_area() const;
    /// Rounded to less than a pixel, which keeps the numbers short.
    Vec2 value_at(QPointF position) const;
    const PlotMark* mark_at(QPointF position) const;

    Plot plot_;
    double cursor_x_ = 0;
    std::optional<double> cursor_y_;
    QString cursor_otherwise_;
    std::optional<std::size_t> selected_;
    std::optional<Held> held_;
    std::optional<QPointF> pointer_;
    QGraphicsScene scene_;
    QChart* chart_;
    QValueAxis* x_axis_;
    QValueAxis* y_axis_;
    std::vector<QLineSeries*> series_;
    QRectF area_; ///< As last painted.
    QPixmap picture_;
    bool picture_is_current_ = false;
};

} // namespace lw
