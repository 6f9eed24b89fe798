#pragma once

#include <QLocale>

namespace lw {

/// Loads linkwright_LANGUAGE.qm from linkwright/translations in the user's or the system's data folder, for
/// the window and the core alike. Without such a file everything stays English, Qt's own dialogs too.
void install_translations(const QLocale& language);

} // namespace lw
