#pragma once

#include "ui/document/document.h"

class QMenu;

namespace lw {

/// Moves planar or spherical poses as little as a usable linkage needs.
void find_nearest_usable_design(Document& document, QWidget& window);
void add_repair_command(QMenu& menu, Document& document, QWidget& window);

} // namespace lw
