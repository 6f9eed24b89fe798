#include "ui/export/export_dialog.h"

#include "core/io/export/svg.h"
#include "core/text/errors.h"
#include "core/text/tr.h"
#include "core/views/plots.h"
#include "render/paint.h"
#include "render/qt_text.h"
#include "ui/building/part_sizes_form.h"
#include "ui/charts/chart.h"
#include "ui/export/export_preview.h"
#include "ui/panels/message_area.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QMimeData>
#include <QPrintDialog>
#include <QPrinter>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

namespace lw {
namespace {

QComboBox* combo(const char* name, const QStringList& items) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->addItems(items);
    return box;
}

QSpinBox* pixel_box(const char* name, double value) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(least_pixels, most_pixels);
    box->setSuffix(" " + ExportDialog::tr("px"));
    box->setKeyboardTracking(false);
    box->setValue(static_cast<int>(value));
    return box;
}

} // namespace

void copy_to_clipboard(const Drawing& drawing, QSize pixels) {
    auto* data = new QMimeData;
    data->setImageData(to_image(drawing, pixels_for(drawing, pixels)));
    data->setData("image/svg+xml", QByteArray::fromStdString(to_svg(drawing)));
    QApplication::clipboard()->setMimeData(data);
}

ExportDialog::ExportDialog(Document& document, FileCommands& files, const View& view, double input,
                           QWidget* parent)
    : QDialog(parent), document_(document), files_(files), study_(document.study()),
      request_{.name = study_.design.name.empty() ? files.display_name().toStdString() : study_.design.name,
               .view = view,
               .input = input},
      form_(new QFormLayout),
      subject_(combo("subject", {tr("Drawing sheet"), tr("Parts"), tr("Assembly"), tr("Picture of the view"),
                                 tr("Animation"), tr("Table of the motion"), tr("Table of a chart"),
                                 tr("Design report")})),
      format_(combo("format", {})), paper_(combo("paper", {})), chart_(combo("chart", {})),
      width_(pixel_box("width", view.viewport.size.x)), height_(pixel_box("height", view.viewport.size.y)),
      sizes_(new PartSizesForm(study_.design.unit)), message_(new MessageArea("export_message")),
      preview_(new ExportPreview) {
    setWindowTitle(tr("Export"));
    for (const Paper& paper : all_papers) {
        paper_->addItem(qt(paper.name));
    }
    paper_->setCurrentText(QSettings()
                               .value("paper", QLocale().measurementSystem() == QLocale::ImperialUSSystem &&
                                                       study_.design.unit == Unit::Inch
                                                   ? "Letter"
                                                   : "A4")
                               .toString());
    for (const Quantity quantity : all_quantities) {
        if (applies_to(quantity, study_)) {
            chart_->addItem(qt(plot_of(quantity, study_).y.name), static_cast<int>(quantity));
        }
    }

    form_->addRow(tr("&What"), subject_);
    form_->addRow(tr("&Format"), format_);
    form_->addRow(tr("P&aper"), paper_);
    form_->addRow(tr("C&hart"), chart_);
    form_->addRow(tr("Wi&dth"), width_);
    form_->addRow(tr("H&eight"), height_);
    form_->addRow(sizes_);
    connect(sizes_, &PartSizesForm::edited, this, [this](const PartSettings& parts) {
        study_.design.parts = parts;
        refresh();
    });

    auto* settings = new QWidget;
    settings->setFixedWidth(fontMetrics().horizontalAdvance("0") * 34);
    auto* column = new QVBoxLayout(settings);
    column->setContentsMargins(0, 0, 6, 0);
    column->addLayout(form_);
    column->addSpacing(8);
    column->addWidget(message_, 1);
    auto* row = new QHBoxLayout;
    row->addWidget(settings);
    row->addWidget(preview_, 1);
    auto* whole = new QVBoxLayout(this);
    whole->addLayout(row, 1);
    add_buttons(*whole);
    resize(1120, 640);

    connect(paper_, &QComboBox::currentTextChanged, this,
            [](const QString& name) { QSettings().setValue("paper", name); });
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportDialog::list_formats);
    for (QComboBox* box : {format_, paper_, chart_}) {
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    }
    for (QSpinBox* box : {width_, height_}) {
        connect(box, &QSpinBox::valueChanged, this, &ExportDialog::refresh);
    }
    list_formats();
}

void ExportDialog::show_part_sizes() {
    using enum PartSizesForm::Entry;
    const bool are_apart = request_.subject == Subject::Parts;
    const bool applies = (are_apart || request_.subject == Subject::Assembly) && study_.motion;
    std::vector entries{LinkWidth, PinDiameter, RunningClearance, Thickness};
    if (is_cut(request_)) {
        entries.push_back(Kerf);
    }
    if (are_apart && request_.format != Format::Csv) {
        entries.insert(entries.end(), {SheetWidth, SheetHeight});
    }
    form_->setRowVisible(sizes_, applies);
    if (applies) {
        sizes_->show_sizes(study_, entries);
    }
}

void ExportDialog::add_buttons(QLayout& layout) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    print_ = buttons->addButton(tr("&Print…"), QDialogButtonBox::ActionRole);
    copy_ = buttons->addButton(tr("C&opy"), QDialogButtonBox::ActionRole);
    save_ = buttons->addButton(tr("&Save…"), QDialogButtonBox::ActionRole);
    // Enter ends the typing of a size, and must not also start a save or a print.
    for (QAbstractButton* button : buttons->buttons()) {
        qobject_cast<QPushButton*>(button)->setAutoDefault(false);
    }
    layout.addWidget(buttons);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(save_, &QPushButton::clicked, this, &ExportDialog::save);
    connect(copy_, &QPushButton::clicked, this, &ExportDialog::copy);
    connect(print_, &QPushButton::clicked, this, &ExportDialog::print);
}

void ExportDialog::choose(Subject subject) {
    subject_->setCurrentIndex(static_cast<int>(subject));
}

void ExportDialog::list_formats() {
    request_.subject = static_cast<Subject>(subject_->currentIndex());
    {
        const QSignalBlocker not_yet(format_);
        format_->clear();
        for (const Format format : formats_of(request_.subject)) {
            format_->addItem(format == Format::Csv && request_.subject == Subject::Parts
                                 ? tr("CSV: bill of materials")
                                 : qt(extension_of(format)).toUpper());
        }
    }
    refresh();
}

void ExportDialog::refresh() {
    request_.format = formats_of(request_.subject)[format_->currentIndex()];
    request_.paper = all_papers[paper_->currentIndex()];
    request_.chart = static_cast<Quantity>(chart_->currentData().toInt());
    request_.pixels = {width_->value(), height_->value()};
    const bool is_solid = request_.format == Format::Step || request_.format == Format::Stl;
    const bool report = request_.subject == Subject::Report;
    form_->setRowVisible(paper_, request_.subject == Subject::Sheet || report ||
                                     (request_.subject == Subject::Assembly && !is_solid));
    form_->setRowVisible(chart_, request_.subject == Subject::Chart);
    for (QSpinBox* box : {width_, height_}) {
        form_->setRowVisible(box, request_.format == Format::Png || request_.format == Format::Gif);
    }
    show_part_sizes();
    QStringList lines =
        report ? QStringList{tr("The report has this sheet, then the charts, then the derivation.")}
               : QStringList();
    bool possible = true;
    try {
        preview_->show_export(study_, request_);
        if (is_cut(request_) && !study_.design.parts.sheet_size) {
            const Vec2 size = drawing_for(study_, request_).page.size();
            lines.push_back(tr("At full size, the parts need an area of %1 × %2 %3.")
                                .arg(size.x, 0, 'g', 4)
                                .arg(size.y, 0, 'g', 4)
                                .arg(qt(symbol(study_.design.unit))));
        }
        for (const std::string& warning : warnings_for(study_, request_)) {
            lines.push_back(qt(warning));
        }
    } catch (const std::runtime_error& error) {
        const auto* of_input = dynamic_cast<const InputError*>(&error);
        lines = QStringList{capitalised(qt(of_input != nullptr ? of_input->cause() : error.what()))};
        possible = false;
    }
    message_->show_lines(lines, !possible);
    save_->setEnabled(possible);
    copy_->setEnabled(possible && request_.subject != Subject::Animation && !report && !is_solid);
    print_->setEnabled(possible && request_.subject <= Subject::View && request_.format != Format::Csv &&
                       !is_solid);
}

void ExportDialog::save() {
    const QString extension = qt(extension_of(request_.format));
    const QString path = files_.ask_save_path(
        *this, tr("Export"), QStringLiteral("%1 (*.%2)").arg(extension.toUpper(), extension), extension,
        request_.subject == Subject::Parts      ? " " + tr("parts")
        : request_.subject == Subject::Assembly ? " " + tr("assembly")
                                                : QString());
    if (path.isEmpty()) {
        return;
    }
    try {
        QProgressDialog progress(tr("Drawing the frames…"), tr("Cancel"), 0, 100, this);
        progress.setWindowModality(Qt::WindowModal);
        progress.setMinimumDuration(300);
        const std::optional<std::string> bytes = encode(study_, request_, [&](double fraction) {
            progress.setValue(static_cast<int>(100 * fraction));
            return !progress.wasCanceled();
        });
        if (bytes) {
            write_file(to_path(path), *bytes);
            emit exported(tr("Exported to %1").arg(path));
            accept();
        }
    } catch (const std::runtime_error& error) {
        show_error(*this, tr("Nothing was exported. If the file already existed, it was not changed."),
                   qt(error.what()));
    }
}

void ExportDialog::copy() {
    if (request_.format == Format::Csv) {
        // Spreadsheets split pasted text at tabs.
        QApplication::clipboard()->setText(csv_with_tabs(qt(encode(study_, request_).value_or(""))));
    } else {
        copy_to_clipboard(drawing_for(study_, request_),
                          request_.format == Format::Png ? request_.pixels : QSize(2400, 2400));
    }
    emit exported(tr("Copied to the clipboard."));
    accept();
}

void ExportDialog::print() {
    const Drawing drawing = drawing_for(study_, request_);
    const Vec2 size = drawing.millimetres_per_unit * drawing.page.size();
    QPrinter printer(QPrinter::HighResolution);
    printer.setDocName(qt(request_.name));
    printer.setFullPage(true);
    if (request_.subject == Subject::Sheet || request_.subject == Subject::Assembly) {
        printer.setPageSize(QPageSize({size.y, size.x}, QPageSize::Millimeter));
    }
    printer.setPageOrientation(size.x > size.y ? QPageLayout::Landscape : QPageLayout::Portrait);
    if (QPrintDialog(&printer, this).exec() != QDialog::Accepted) {
        return;
    }
    const QSizeF paper = printer.pageLayout().fullRect(QPageLayout::Millimeter).size();
    Drawing fitted = drawing;
    if (request_.subject == Subject::View) {
        fitted.millimetres_per_unit *= 0.9 * std::min(paper.width() / size.x, paper.height() / size.y);
    } else if (size.x > paper.width() + 1 || size.y > paper.height() + 1) {
        show_error(*this, tr("Nothing was printed."),
                   tr("The drawing needs %1 × %2 mm, which is larger than this paper. It is not shrunk, "
                      "because its scale would then be wrong.")
                       .arg(size.x, 0, 'f', 0)
                       .arg(size.y, 0, 'f', 0));
        return;
    }
    if (paint_page(printer, fitted)) {
        emit exported(tr("Sent to the printer."));
        accept();
    } else {
        show_error(*this, tr("Nothing was printed."),
                   tr("The drawing cannot be sent to the printer or written to the print file."));
    }
}

void ExportDialog::done(int result) {
    document_.edit(tr("Set part sizes"), [&](Design& design) { design.parts = study_.design.parts; });
    QDialog::done(result);
}

} // namespace lw
