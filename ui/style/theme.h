#pragma once

#include "core/drawing/palette.h"
#include "render/paint.h"

#include <QColor>
#include <QIcon>

class QLabel;

namespace lw {

enum class Theme { Light, Dark };

/// Sets the application's style and colours. Widgets hear of it through QEvent::PaletteChange.
void apply_theme(Theme theme);

/// The designer's last choice, or else the desktop's.
Theme preferred_theme();
void remember_theme(Theme theme);

/// The drawing colours that go with the application's present theme.
const Palette& current_palette();

/// One of resources/icons, drawn in the theme's text colour whenever it is painted.
QIcon themed_icon(const QString& name);

/// Colours its text as a warning, or as usual.
void set_warning(QLabel& label, bool is_warning);

/// The small capitals over a panel's section.
QLabel* make_heading(const QString& text);

} // namespace lw
