#pragma once

#include "ui/canvas/tools.h"
#include "ui/document/document.h"

class QWidget;

namespace lw {

/// Opens a field over a dimension. Enter or a click elsewhere takes what was typed, and Esc leaves the
/// number.
void edit_dimension(QWidget& canvas, QPoint centre, const CanvasDimension& dimension, Document& document);

} // namespace lw
