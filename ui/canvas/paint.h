#pragma once

#include "core/drawing/drawing.h"

#include <QImage>

class QPainter;

namespace lw {

/// Paints the drawing's page onto `target`, whose proportions it should have.
void paint(QPainter& painter, const Drawing& drawing, const QRectF& target);

QImage to_image(const Drawing& drawing, QSize size);

} // namespace lw
