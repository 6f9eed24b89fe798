#pragma once

#include "core/drawing/plots.h"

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

    /// `y` is empty where the value is unbounded.
    void set_cursor(double x, std::optional<double> y);

signals:
    void scrubbed(double x);

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void apply_colours();
    void update_series();
    void render_chart();
    QRectF plot_area() const;
    QPointF position_of(Vec2 value) const;

    Plot plot_;
    double cursor_x_ = 0;
    std::optional<double> cursor_y_;
    QGraphicsScene scene_;
    QChart* chart_;
    QValueAxis* x_axis_;
    QValueAxis* y_axis_;
    std::vector<QLineSeries*> series_;
    QPixmap picture_;
    bool picture_is_current_ = false;
};

} // namespace lw
