#pragma once

#include "render/exporter.h"
#include "ui/document/file_commands.h"

#include <QDialog>

class QComboBox;

class QFormLayout;

class QSpinBox;

namespace lw {

class ExportPreview;
class MessageArea;
class PartSizesForm;

/// Chooses what to export and how, with a preview, and then saves, copies or prints it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `view` and `input` are what the canvas shows.
    ExportDialog(Document& document, FileCommands& files, const View& view, double input, QWidget* parent);

    void choose(Subject subject);

    /// Keeps the sizes of the parts with the design, however the dialog was left.
    void done(int result) override;

signals:
    void exported(const QString& message);

private:
    void show_part_sizes();
    void add_buttons(QLayout& layout);
    void list_formats();
    void refresh();
    void save();
    void copy();
    void print();

    Document& document_;
    FileCommands& files_;
    Study study_;
    ExportRequest request_;
    QFormLayout* form_;
    QComboBox* subject_;
    QComboBox* format_;
    QComboBox* paper_;
    QComboBox* chart_;
    QSpinBox* width_;
    QSpinBox* height_;
    PartSizesForm* sizes_;
    MessageArea* message_;
    ExportPreview* preview_;
    QPushButton* save_ = nullptr;
    QPushButton* copy_ = nullptr;
    QPushButton* print_ = nullptr;
};

/// Puts a drawing on the clipboard, both as a picture and as SVG.
void copy_to_clipboard(const Drawing& drawing, QSize pixels);

} // namespace lw
