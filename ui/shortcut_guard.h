#pragma once

#include <QObject>

namespace lw {

/// On X11 a text box takes Ctrl+D, Ctrl+E and Ctrl+K for editing, as Emacs does. This leaves them to the
/// menus.
class ShortcutGuard : public QObject {
public:
    explicit ShortcutGuard(QObject* parent);

protected:
    bool eventFilter(QObject* box, QEvent* event) override;
};

} // namespace lw
