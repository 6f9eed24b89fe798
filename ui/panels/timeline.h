#pragma once

#include "ui/document/playback.h"

#include <QWidget>

namespace lw {

/// The input's range as a track to scrub, marked with the poses, dead points and poor transmission.
class Timeline : public QWidget {
    Q_OBJECT

public:
    Timeline(const Document& document, Playback& playback);

    /// Where an input lies along the widget.
    double x_of(double input) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void paint_track(QPainter& painter, const Motion& motion) const;
    void paint_limits(QPainter& painter, const Motion& motion) const;
    void paint_balance(QPainter& painter) const;
    void paint_keys(QPainter& painter, const Motion& motion) const;
    void paint_poses(QPainter& painter) const;

    const Document& document_;
    Playback& playback_;
};

} // namespace lw
