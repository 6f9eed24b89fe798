#pragma once

#include "ui/document/document.h"

namespace lw {

bool is_pinned(const Design& design);
void unpin(Document& document, const LinkageShape& shape);

/// Pins the chosen linkage, or unpins it if it is pinned.
void toggle_pin(Document& document);

} // namespace lw
