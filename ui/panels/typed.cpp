#include "ui/panels/typed.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "render/qt_text.h"

#include <QLocale>
#include <QRegularExpression>

namespace lw {

std::optional<double> typed_number(const QString& text) {
    // Where the comma also groups thousands, 1,200 could be either.
    static const QRegularExpression grouped(QStringLiteral(R"(^\D*[1-9]\d{0,2},\d{3}\D*$)"));
    if (QLocale::system().decimalPoint() != "," && grouped.match(text).hasMatch()) {
        return std::nullopt;
    }
    const std::optional<double> value =
        parse_number(QString(text).replace(',', '.').remove(QChar(0xB0)).toStdString());
    return value && std::abs(*value) <= limits::largest_number ? value : std::nullopt;
}

std::optional<double> typed_length(const QString& text, Unit unit) {
    const QString trimmed = text.trimmed();
    for (const Unit given : all_units) {
        const QString ending = qt(symbol(given));
        if (const std::optional<double> value =
                trimmed.endsWith(ending) ? typed_number(trimmed.chopped(ending.size())) : std::nullopt) {
            return *value * (millimetres_in(given) / millimetres_in(unit));
        }
    }
    return typed_number(text);
}

} // namespace lw
