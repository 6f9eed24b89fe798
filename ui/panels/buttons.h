#pragma once

#include "ui/style/theme.h"

#include <QAction>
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

} // namespace lw
