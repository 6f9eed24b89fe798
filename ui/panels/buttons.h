#pragma once

#include "ui/style/theme.h"

#include <QAction>
#include <QMenu>
#include <QToolButton>

namespace lw {

/// A flat button that shows only its icon; `name` is its tooltip and what a screen reader says.
template <class Slot>
QToolButton* icon_button(const QString& icon, const QString& name, QObject* context, Slot slot) {
    auto* button = new QToolButton;
    button->setIcon(themed_icon(icon));
    button->setIconSize({18, 18});
    button->setText(name);
    button->setToolTip(name);
    button->setAutoRaise(true);
    QObject::connect(button, &QToolButton::clicked, context, std::move(slot));
    return button;
}

/// A flat button that shows only its text.
template <class Slot>
QToolButton* text_button(const QString& text, const QString& tip, QObject* context, Slot slot) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setToolTip(tip);
    button->setAutoRaise(true);
    QObject::connect(button, &QToolButton::clicked, context, std::move(slot));
    return button;
}

/// A flat button that opens its `menu()`.
inline QToolButton* menu_button(const QString& text) {
    auto* button = new QToolButton;
    button->setText(text + " "); // clear of the menu's arrow
    button->setAutoRaise(true);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setMenu(new QMenu(button));
    return button;
}

} // namespace lw
