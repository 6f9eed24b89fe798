#include "ui/import/importer.h"

#include "core/io/import/import.h"
#include "core/text/errors.h"
#include "render/qt_text.h"
#include "ui/import/table_dialog.h"
#include "ui/workspaces/task_kinds.h"

#include <QBuffer>
#include <QFileDialog>
#include <QMimeData>

namespace lw {
namespace {

QString local_file(const QMimeData& data) {
    return data.urls().value(0).toLocalFile();
}

} // namespace

Importer::Importer(Document& document, FileCommands& files, Canvas& canvas)
    : document_(document), files_(files), canvas_(canvas), pictures_(document, canvas) {}

void Importer::browse(const QString& title, const QString& filters) {
    const QString path = QFileDialog::getOpenFileName(canvas_.window(), title, files_.folder(),
                                                      filters + ";;" + tr("All files (*)"));
    if (!path.isEmpty()) {
        take_file(path);
    }
}

bool Importer::take_file(const QString& path) {
    if (path.endsWith(".lesson")) {
        emit lesson_given(path);
        return true;
    }
    try {
        const std::string bytes = read_file(to_path(path));
        return is_design(to_path(path), bytes) ? files_.open_file(path)
                                               : take_bytes(bytes, QFileInfo(path).fileName());
    } catch (const InputError& error) {
        show_error(*canvas_.window(), tr("The file cannot be opened."), qt(error.what()));
        return false;
    }
}

bool Importer::take_bytes(const std::string& bytes, const QString& source) {
    document_.finish_editing();
    try {
        if (PictureCommands::is_picture(bytes)) {
            pictures_.use(bytes);
            return true;
        }
        TableDialog dialog(parse_table(bytes), source, document_.design(), canvas_.window());
        if (dialog.exec() != QDialog::Accepted || !dialog.imported()) {
            return false;
        }
        change_task(document_, tr("Import table"), [&](Design& design) {
            const std::string_view kind = kind_of(dialog.imported()->design.task);
            const bool is_new = kind != kind_of(design.task) && design.kept_task(kind) == nullptr;
            adopt(dialog.imported()->design, design);
            if (Requirements* require = requirements_of(design.task);
                require != nullptr && is_new && link_choice_of(design.task) != nullptr) {
                require->buildable =
                    requirements_of(task_kinds()[design.task.index()].starting_task({}))->buildable;
            }
        });
        canvas_.fit();
        return true;
    } catch (const InputError& error) {
        show_error(*canvas_.window(), tr("Nothing was imported."), source + ": " + qt(error.what()));
        return false;
    }
}

bool Importer::can_take(const QMimeData* data) {
    return data != nullptr && (!local_file(*data).isEmpty() || data->hasText() || data->hasImage());
}

void Importer::take(const QMimeData* data) {
    if (!can_take(data)) {
        emit document_.refused(tr("The clipboard holds no table, picture or file."));
        return;
    }
    const QString path = local_file(*data);
    std::string bytes = data->text().toStdString();
    // A spreadsheet offers its cells as a picture too, and the text is what is meant.
    if (data->hasImage() && (data->text().trimmed().isEmpty() || data->hasUrls())) {
        QBuffer png;
        data->imageData().value<QImage>().save(&png, "PNG");
        bytes = png.data().toStdString();
    }
    QTimer::singleShot(0, this, [this, path, bytes] {
        path.isEmpty() ? take_bytes(bytes, tr("the pasted data")) : take_file(path);
    });
}

} // namespace lw
