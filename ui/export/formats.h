#pragma once

#include "core/drawing/drawing.h"

#include <QSize>

namespace lw {

/// These need a QGuiApplication, for its fonts.
std::string to_png(const Drawing& drawing, QSize size);

} // namespace lw
