#include "ui/building/build_commands.h"

#include "core/study/building.h"
#include "core/study/rework.h"
#include "render/qt_text.h"
#include "ui/building/assembly_dialog.h"
#include "ui/building/part_sizes_form.h"
#include "ui/threads/waiting.h"
#include "ui/workspaces/mechanism/sketch_commands.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

namespace lw {
namespace {

QLabel* add_paragraph(QFormLayout& form, const QString& text, int lines) {
    auto* label = new QLabel(text);
    label->setWordWrap(true);
    label->setTextFormat(Qt::PlainText);
    label->setAlignment(Qt::AlignTop);
    label->setMinimumSize(label->fontMetrics().horizontalAdvance("0") * 40,
                          lines * label->fontMetrics().lineSpacing());
    form.addRow(label);
    return label;
}

/// The outcome is shown before it is taken.
void round_to_stock(Document& document, QWidget& window) {
    const std::shared_ptr<const Study> study = document.settled_study();
    const Unit unit = study->design.unit;
    QDialog dialog(&window);
    dialog.setWindowTitle(Document::tr("Round to stock"));
    auto* form = new QFormLayout(&dialog);
    add_paragraph(*form,
                  Document::tr("Each length and each fixed pivot is rounded up or down, whichever keeps the "
                               "task best. The result is a mechanism that you can edit."),
                  3);
    auto* step = new QDoubleSpinBox;
    step->setObjectName("step");
    step->setDecimals(4);
    step->setRange(1e-4, 1e5);
    step->setValue(unit == Unit::Inch ? 0.0625 : 0.5 / millimetres_in(unit));
    step->setSuffix(" " + qt(symbol(unit)));
    step->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    step->setKeyboardTracking(false);
    auto* pitch = new QCheckBox(Document::tr("It is a hole pitch: the grid starts at the first fixed pivot"));
    form->addRow(Document::tr("&Step"), step);
    form->addRow(pitch);
    QLabel* outcome = add_paragraph(*form, {}, 6);
    outcome->setObjectName("rounding");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);

    Reworked rounding;
    const auto try_it = [&] {
        rounding =
            wait_for(dialog, Document::tr("Trying the neighbours…"),
                     [study, stock = Stock{step->value(), pitch->isChecked()}](const std::stop_token& stop) {
                         return rounded_to_stock(*study, stock, stop);
                     })
                .value_or(Reworked{});
        outcome->setText(qt(rounding.outcome));
        buttons->button(QDialogButtonBox::Ok)->setEnabled(rounding.sketch.has_value());
    };
    QObject::connect(step, &QDoubleSpinBox::valueChanged, &dialog, try_it);
    QObject::connect(pitch, &QCheckBox::toggled, &dialog, try_it);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    try_it();
    if (dialog.exec() == QDialog::Accepted && rounding.sketch &&
        take_sketch(document, window, Document::tr("Round to stock"), *rounding.sketch)) {
        emit document.announced(qt(rounding.outcome));
    }
}

/// The canvas behind it shows the band as the numbers are typed.
void edit_tolerance(Document& document, QWidget& window) {
    using enum PartSizesForm::Entry;
    QDialog dialog(&window);
    dialog.setWindowTitle(Document::tr("Tolerance and play"));
    auto* form = new QFormLayout(&dialog);
    add_paragraph(
        *form,
        Document::tr("Give a tolerance to see the band in which the path will lie once the linkage is made."),
        2);
    auto* sizes = new PartSizesForm(document.design().unit);
    form->addRow(sizes);
    QLabel* outcome = add_paragraph(*form, {}, 6);
    outcome->setObjectName("as_made");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
    form->addRow(buttons);
    const auto show_study = [&] {
        if (const Study& study = document.study(); study.motion) {
            sizes->show_sizes(study, {RunningClearance, Tolerance});
            QStringList lines;
            std::ranges::transform(spread_facts(study), std::back_inserter(lines),
                                   [](const Fact& fact) { return qt(fact.name + ": " + fact.value); });
            outcome->setText(lines.join("\n"));
        }
    };
    QObject::connect(sizes, &PartSizesForm::edited, &dialog, [&](const PartSettings& settings) {
        document.edit(Document::tr("Set tolerance"), [&](Design& design) { design.parts = settings; });
    });
    QObject::connect(&document, &Document::study_changed, &dialog, show_study);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    show_study();
    dialog.move(window.mapToGlobal(QPoint(0, window.height() / 2)));
    dialog.exec();
}

} // namespace

QString bend_links_clear(Document& document, QWidget& window) {
    const std::shared_ptr<const Study> study = document.settled_study();
    const std::optional<Reworked> bent =
        wait_for(window, Document::tr("Looking for bends…"),
                 [study](const std::stop_token& /*stop*/) { return with_links_bent_clear(*study); });
    if (bent && bent->sketch &&
        take_sketch(document, window, Document::tr("Bend the links"), *bent->sketch)) {
        emit document.announced(qt(bent->outcome));
    }
    return bent && !bent->sketch ? qt(bent->outcome) : QString();
}

void add_build_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window,
                        const std::function<void()>& export_assembly) {
    QAction* assembly = menu.addAction(
        Document::tr("&Assembly and part sizes…"), QKeySequence("Ctrl+B"), &window, [&, export_assembly] {
            if (document.settled_study()->motion &&
                AssemblyDialog(document, playback, window).exec() == QDialog::Accepted) {
                export_assembly();
            }
        });
    const QList<QAction*> planar{
        menu.addAction(Document::tr("&Bend the links clear"), &window,
                       [&] {
                           if (const QString refusal = bend_links_clear(document, window);
                               !refusal.isEmpty()) {
                               emit document.refused(refusal);
                           }
                       }),
        menu.addAction(Document::tr("&Round to stock…"), &window, [&] { round_to_stock(document, window); }),
        menu.addAction(Document::tr("&Tolerance and play…"), &window,
                       [&] { edit_tolerance(document, window); })};
    QObject::connect(&document, &Document::study_changed, &menu, [&document, assembly, planar] {
        const std::optional<Motion>& motion = document.study().motion;
        assembly->setEnabled(motion.has_value());
        for (QAction* action : planar) {
            action->setEnabled(motion && motion->mechanism.is_planar() && motion->moves());
        }
    });
}

} // namespace lw
