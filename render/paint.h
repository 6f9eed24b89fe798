#pragma once

#include "core/drawing/drawing.h"

#include <QImage>

class QPainter;

namespace lw {

inline QColor qt(Colour colour) {
    return {colour.red, colour.green, colour.blue, colour.alpha};
}

/// Paints the drawing's page onto `target`, whose proportions it should have.
void paint(QPainter& painter, const Drawing& drawing, const QRectF& target);

QImage to_image(const Drawing& drawing, QSize size);

} // namespace lw
