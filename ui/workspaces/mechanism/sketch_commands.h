#pragma once

#include "ui/document/playback.h"

class QMenu;

namespace lw {

/// Adds the commands that carry a linkage on as a sketch: as it is, with a driver, or with a dwell.
void add_sketch_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window);

} // namespace lw
