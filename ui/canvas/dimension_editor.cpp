#include "ui/canvas/dimension_editor.h"

#include "render/qt_text.h"
#include "ui/panels/typed.h"

#include <QAction>
#include <QApplication>
#include <QLineEdit>

namespace lw {

void edit_dimension(QWidget& canvas, QPoint centre, const CanvasDimension& dimension, Document& document) {
    auto* field = new QLineEdit(qt(format_number(dimension.value, 7)), &canvas);
    field->setObjectName("dimension");
    field->setAccessibleName(Document::tr("Length"));
    field->setAlignment(Qt::AlignCenter);
    field->resize(field->fontMetrics().horizontalAdvance("0000000000"), field->sizeHint().height());
    field->move(centre - field->rect().center());
    const auto close = [field, &canvas, &document] {
        field->blockSignals(true);
        document.disconnect(field);
        if (field->hasFocus()) {
            canvas.setFocus();
        }
        field->hide();
        field->deleteLater();
    };
    field->addAction({}, Qt::Key_Escape, field, close)->setShortcutContext(Qt::WidgetShortcut);
    QObject::connect(&document, &Document::design_changed, field, close);
    QObject::connect(field, &QLineEdit::editingFinished, field, [=, &document] {
        close();
        const std::optional<double> length = typed_length(field->text(), document.design().unit);
        if (!length) {
            emit document.refused(Document::tr("“%1” is not a length, so the length was not changed.")
                                      .arg(field->text().left(30)));
        } else if (field->isModified()) {
            dimension.set(*length);
        }
    });
    // Leaving a field in which nothing was typed does not count as finishing it.
    QObject::connect(qApp, &QApplication::focusChanged, field, [=](const QWidget* from) {
        if (from == field && !field->isModified()) {
            close();
        }
    });
    field->show();
    field->setFocus();
    field->selectAll();
}

} // namespace lw
