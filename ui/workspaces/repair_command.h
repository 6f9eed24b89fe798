#pragma once

#include "ui/document/document.h"

namespace lw {

/// Moves the poses as little as a linkage that works needs, as one undo step. A long search can be cancelled.
void find_nearest_usable_design(Document& document, QWidget& window);

} // namespace lw
