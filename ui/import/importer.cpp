#include "ui/import/importer.h"

#include "core/io/errors.h"
#include "core/io/files.h"
#include "ui/import/table_dialog.h"
#include "ui/qt_text.h"

#include <QBuffer>
#include <QFileDialog>
#include <QMimeData>

namespace lw {
namespace {

QString local_file(const QMimeData& data) {
    return data.urls().value(0).toLocalFile();
}

/// Puts a table's task in place of the design's. What belongs to the design rather than to the rows stays.
void adopt(const Design& imported, Design& design) {
    Design earlier = converted(std::move(design), imported.unit);
    design = earlier;
    design.task = imported.task;
    design.chosen.reset();
    design.assembly = 0;
    auto* pairs = std::get_if<FunctionTask>(&design.task);
    if (auto* settings = std::get_if<FunctionTask>(&earlier.task); pairs != nullptr && settings != nullptr) {
        settings->points = std::move(pairs->points);
        settings->formula.reset();
        if (pairs->linkage == Family::Rccc) {
            settings->linkage = Family::Rccc;
            settings->cycloidal_slide.reset();
        }
        *pairs = std::move(*settings);
    }
    auto* poses = std::get_if<PlanarMotionTask>(&design.task);
    if (auto* earlier_poses = std::get_if<PlanarMotionTask>(&earlier.task);
        poses != nullptr && earlier_poses != nullptr) {
        poses->body = std::move(earlier_poses->body);
    }
}

} // namespace

Importer::Importer(Document& document, FileCommands& files, Canvas& canvas)
    : document_(document), files_(files), canvas_(canvas), pictures_(document, canvas) {}

void Importer::browse(const QString& title, const QString& filters) {
    const QString path = QFileDialog::getOpenFileName(canvas_.window(), title, files_.folder(),
                                                      filters + tr(";;All files (*)"));
    if (!path.isEmpty()) {
        take_file(path);
    }
}

bool Importer::take_file(const QString& path) {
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
        document_.edit(
            tr("Import table"), [&](Design& design) { adopt(dialog.imported()->design, design); },
            Keep::Dimensions);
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
