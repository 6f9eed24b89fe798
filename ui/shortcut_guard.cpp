#include "ui/shortcut_guard.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>

namespace lw {

ShortcutGuard::ShortcutGuard(QObject* parent) : QObject(parent) {
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*before*/, QWidget* now) {
        if (now != nullptr) {
            now->installEventFilter(this);
        }
    });
}

bool ShortcutGuard::eventFilter(QObject* /*box*/, QEvent* event) {
    const auto* press = event->type() == QEvent::ShortcutOverride ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    return press != nullptr && press->modifiers() == Qt::ControlModifier &&
           (press->key() == Qt::Key_D || press->key() == Qt::Key_E || press->key() == Qt::Key_K);
}

} // namespace lw
