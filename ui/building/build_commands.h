#pragma once

#include "ui/document/document.h"
#include "ui/document/playback.h"

#include <functional>

class QMenu;

namespace lw {

/// The assembly, bending, rounding to stock, and the tolerance on lengths.
void add_build_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window,
                        const std::function<void()>& export_assembly);

/// Round the obstacles that they hit, and round the pins that keep them from being stacked. The result is a
/// sketch.
/// Returns why not, if no bend was found.
QString bend_links_clear(Document& document, QWidget& window);

} // namespace lw
