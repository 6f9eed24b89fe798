#pragma once

#include "core/drawing/drawing.h"

namespace lw {

/// The user unit is one millimetre of paper, and the document states its physical size.
std::string to_svg(const Drawing& drawing);

} // namespace lw
