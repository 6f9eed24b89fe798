#include "ui/canvas/selection_commands.h"

#include "core/format/limits.h"
#include "ui/canvas/canvas.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QMenu>

namespace lw {
namespace {

std::optional<Similarity> ask_for_transform(QWidget& parent) {
    QDialog dialog(&parent);
    dialog.setWindowTitle(Selection::tr("Move, turn or scale"));
    auto* form = new QFormLayout(&dialog);
    form->addRow(new QLabel(Selection::tr("The selection turns and scales about its middle.")));
    const auto add = [&](const QString& label, const char* name, double value, Interval range) {
        auto* box = new QDoubleSpinBox;
        box->setObjectName(name);
        box->setDecimals(4);
        box->setRange(range.low, range.high);
        box->setValue(value);
        form->addRow(label, box);
        return box;
    };
    const Interval any{-limits::largest_number, limits::largest_number};
    QDoubleSpinBox* x = add(Selection::tr("Move along x"), "x", 0, any);
    const QDoubleSpinBox* y = add(Selection::tr("Move along y"), "y", 0, any);
    const QDoubleSpinBox* angle = add(Selection::tr("Turn by, °"), "angle", 0, {-360, 360});
    const QDoubleSpinBox* factor = add(Selection::tr("Scale by"), "factor", 1, {1e-3, 1e3});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    x->setFocus();
    x->selectAll();
    if (dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    // A right angle must be exact.
    const Vec2 rotor = direction(radians(angle->value()));
    const Vec2 exact =
        std::fmod(angle->value(), 90) == 0 ? Vec2{std::round(rotor.x), std::round(rotor.y) + 0.0} : rotor;
    return Similarity{.factor = factor->value() * exact, .shift = {x->value(), y->value()}};
}

} // namespace

QList<QAction*> add_selection_commands(QMenu& menu, Canvas& canvas) {
    Selection& selection = canvas.selection();
    const auto mirror = [&selection](double sign) {
        return [&selection, sign] {
            selection.transform(Selection::tr("Mirror"), {.factor = {sign, 0}, .mirrors = true});
        };
    };
    QList<QAction*> actions{
        menu.addAction(Selection::tr("D&uplicate"), QKeySequence("Ctrl+J"), &canvas,
                       [&] { selection.duplicate(canvas.paste_offset()); }),
        menu.addAction(Selection::tr("Move, &turn or scale…"), QKeySequence("Ctrl+T"), &canvas,
                       [&] {
                           if (const std::optional<Similarity> map = ask_for_transform(canvas)) {
                               selection.transform(Selection::tr("Move, turn or scale"), *map);
                           }
                       }),
        menu.addAction(Selection::tr("Mirror &left to right"), &canvas, mirror(-1)),
        menu.addAction(Selection::tr("Mirror top to &bottom"), &canvas, mirror(1))};
    const auto enable = [actions, &selection] {
        for (QAction* action : actions) {
            action->setEnabled(selection.size() > 0);
        }
    };
    QObject::connect(&selection, &Selection::changed, &menu, enable);
    enable();
    return actions;
}

} // namespace lw
