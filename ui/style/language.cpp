#include "ui/style/language.h"

#include "core/text/tr.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QStandardPaths>
#include <QTranslator>

namespace lw {

namespace {

/// The core's phrases have no context, as xgettext collects them.
std::optional<std::string> translation_of(std::string_view english, std::optional<int> count) {
    const std::string key(english);
    std::string found =
        QCoreApplication::translate("", key.c_str(), nullptr, count.value_or(-1)).toStdString();
    return found == key ? std::nullopt : std::optional(std::move(found));
}

bool install(const QLocale& language, const QString& name, const QString& folder) {
    auto* translator = new QTranslator(QCoreApplication::instance());
    if (translator->load(language, name, "_", folder)) {
        return QCoreApplication::installTranslator(translator);
    }
    delete translator;
    return false;
}

} // namespace

void install_translations(const QLocale& language) {
    for (const QString& folder :
         QStandardPaths::locateAll(QStandardPaths::GenericDataLocation, "linkwright/translations",
                                   QStandardPaths::LocateDirectory)) {
        if (install(language, "linkwright", folder)) {
            install(language, "qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
            set_translator(translation_of);
            return;
        }
    }
}

} // namespace lw
