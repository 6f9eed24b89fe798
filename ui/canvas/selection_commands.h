#pragma once

#include <QList>

class QAction;
class QMenu;

namespace lw {

class Canvas;

/// Adds the commands that move, mirror and duplicate the canvas's selection, and returns them.
QList<QAction*> add_selection_commands(QMenu& menu, Canvas& canvas);

} // namespace lw
