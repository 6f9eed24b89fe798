#include "ui/export/export_dialog.h"

#include "core/io/export/svg.h"
#include "core/text/tr.h"
#include "core/views/flat_pattern.h"
#include "core/views/plots.h"
#include "render/paint.h"
#include "render/qt_text.h"
#include "ui/charts/chart.h"
#include "ui/export/export_preview.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QMimeData>
#include <QPrintDialog>
#include <QPrinter>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>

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
      subject_(combo("subject",
                     {tr("Drawing sheet"), tr("Parts to cut"), tr("Picture of the view"), tr("Animation"),
                      tr("Table of the motion"), tr("Table of a chart"), tr("Design report")})),
      format_(combo("format", {})), paper_(combo("paper", {})), chart_(combo("chart", {})),
      width_(pixel_box("width", view.viewport.size.x)), height_(pixel_box("height", view.viewport.size.y)),
      message_(new QLabel), preview_(new ExportPreview) {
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
    message_->setObjectName("export_message");
    message_->setWordWrap(true);
    message_->setTextFormat(Qt::PlainText);
    message_->setAlignment(Qt::AlignTop);
    form_->addRow(tr("&What"), subject_);
    form_->addRow(tr("&Format"), format_);
    form_->addRow(tr("P&aper"), paper_);
    form_->addRow(tr("C&hart"), chart_);
    form_->addRow(tr("Wi&dth"), width_);
    form_->addRow(tr("H&eight"), height_);
    add_part_fields();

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

void ExportDialog::add_part_fields() {
    const Unit unit = study_.design.unit;
    const auto add = [&](const QString& label, const char* name, std::optional<double> PartSettings::*setting,
                         double PartSizes::*size) {
        auto* box = new QDoubleSpinBox;
        box->setObjectName(name);
        box->setDecimals(unit == Unit::Millimetre ? 2 : unit == Unit::Metre ? 5 : 3);
        box->setRange(size == &PartSizes::kerf ? 0 : std::pow(10, -box->decimals()), 1e6);
        box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
        box->setSuffix(" " + qt(symbol(unit)));
        box->setKeyboardTracking(false);
        form_->addRow(label, box);
        sizes_.push_back({box, size});
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, setting](double value) {
            study_.design.parts.*setting = value;
            refresh();
        });
    };
    add(tr("&Link width"), "link_width", &PartSettings::link_width, &PartSizes::link_width);
    add(tr("P&in diameter"), "pin_diameter", &PartSettings::pin_diameter, &PartSizes::pin_diameter);
    add(tr("&Kerf"), "kerf", &PartSettings::kerf, &PartSizes::kerf);
    add(tr("&Thickness"), "thickness", &PartSettings::thickness, &PartSizes::thickness);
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
            format_->addItem(qt(extension_of(format)).toUpper());
        }
    }
    refresh();
}

void ExportDialog::refresh() {
    request_.format = formats_of(request_.subject)[format_->currentIndex()];
    request_.paper = all_papers[paper_->currentIndex()];
    request_.chart = static_cast<Quantity>(chart_->currentData().toInt());
    request_.pixels = {width_->value(), height_->value()};
    const bool parts = request_.subject == Subject::Parts && study_.motion;
    const bool report = request_.subject == Subject::Report;
    form_->setRowVisible(paper_, request_.subject == Subject::Sheet || report);
    form_->setRowVisible(chart_, request_.subject == Subject::Chart);
    for (QSpinBox* box : {width_, height_}) {
        form_->setRowVisible(box, request_.format == Format::Png || request_.format == Format::Gif);
    }
    for (const SizeField& field : sizes_) {
        const bool solid = request_.format == Format::Stl;
        form_->setRowVisible(field.box,
                             parts && field.size != (solid ? &PartSizes::kerf : &PartSizes::thickness));
        if (parts) {
            const QSignalBlocker not_typed(field.box);
            field.box->setValue(
                part_sizes(flat_pattern(study_, *study_.motion).mechanism, study_.design.parts).*field.size);
        }
    }
    QStringList lines =
        report ? QStringList{tr("The report has this sheet, then the charts, then the derivation.")}
               : QStringList();
    bool possible = true;
    try {
        preview_->show_export(study_, request_);
        if (parts) {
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
        lines = QStringList{capitalised(qt(error.what()))};
        possible = false;
    }
    message_->setText(lines.join("\n\n"));
    save_->setEnabled(possible);
    copy_->setEnabled(possible && request_.subject != Subject::Animation && !report);
    print_->setEnabled(possible && request_.subject <= Subject::View);
}

void ExportDialog::save() {
    const QString extension = qt(extension_of(request_.format));
    const QString path = files_.ask_save_path(
        *this, tr("Export"), QStringLiteral("%1 (*.%2)").arg(extension.toUpper(), extension), extension,
        request_.subject == Subject::Parts ? " " + tr("parts") : QString());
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
        QApplication::clipboard()->setText(qt(encode(study_, request_).value_or("")).replace(',', '\t'));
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
    if (request_.subject == Subject::Sheet) {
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
