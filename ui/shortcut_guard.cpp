#include "ui/shortcut_guard.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QWidget>

namespace lw {

ShortcutGuard::ShortcutGuard(QObject* parent) : QObject(parent) {
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*before*/, QWidget* now) {
        if (now != nullptr) {
            now->installEventFilter(this);
        }
    });
}

bool ShortcutGuard::eventFilter(QObject* box, QEvent* event) {
    const auto* press = event->type() == QEvent::ShortcutOverride ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    // A field that has been committed must not undo its text alone, behind the design's back.
    if (const auto* field = qobject_cast<QLineEdit*>(box);
        press != nullptr && field != nullptr && !field->isModified() &&
        (press->matches(QKeySequence::Undo) || press->matches(QKeySequence::Redo))) {
        return true;
    }
    return press != nullptr && press->modifiers() == Qt::ControlModifier &&
           (press->key() == Qt::Key_D || press->key() == Qt::Key_E || press->key() == Qt::Key_K);
}

} // namespace lw
