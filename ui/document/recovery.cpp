#include "ui/document/recovery.h"

#include "core/io/design/design_file.h"
#include "core/text/errors.h"
#include "render/qt_text.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace lw {
namespace {

QDir folder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"};
}

QString lock_of(const QString& copy) {
    return copy + ".lock";
}
QString origin_of(const QString& copy) {
    return copy + ".origin";
}

void remove_copy(const QString& copy) {
    QFile::remove(copy);
    QFile::remove(origin_of(copy));
}

} // namespace

Recovery::Recovery(Document& document)
    : document_(document), copy_(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".lkw")) {
    constexpr int delay_ms = 1000;
    delay_.setSingleShot(true);
    delay_.setInterval(delay_ms);
    connect(&delay_, &QTimer::timeout, this, [this] {
        if (document_.in_gesture() || document_.solver().busy()) {
            delay_.start();
        } else {
            write_copy();
        }
    });
    // Not restarted by later edits, which would put the copy off for as long as the designer keeps working.
    const auto schedule = [this] {
        if (!delay_.isActive()) {
            delay_.start();
        }
    };
    connect(&document, &Document::design_changed, this, schedule);
    connect(&document, &Document::file_changed, this,
            [this, schedule] { document_.is_modified() ? schedule() : remove_copy(copy_); });
}

Recovery::~Recovery() {
    remove_copy(copy_);
    QFile::remove(lock_of(copy_));
}

bool Recovery::write_copy() {
    if (!document_.is_modified()) {
        remove_copy(copy_);
        return true;
    }
    try {
        folder().mkpath(".");
        if (!lock_) {
            lock_ = try_to_lock(to_path(lock_of(copy_)));
        }
        write_file(to_path(origin_of(copy_)), to_path(document_.path()).string());
        save_design(to_path(copy_), document_.design_to_save());
        failing_ = false;
    } catch (const WriteError& error) {
        if (!std::exchange(failing_, true)) {
            emit document_.refused(tr("No recovery copy is being kept. %1").arg(qt(error.what())));
        }
    }
    return !failing_;
}

std::vector<Recovery::AbandonedCopy> Recovery::orphans() {
    std::vector<AbandonedCopy> found;
    for (const QFileInfo& file : folder().entryInfoList({"*.lkw"}, QDir::Files, QDir::Time)) {
        if (!try_to_lock(to_path(lock_of(file.filePath())))) {
            continue;
        }
        QFile origin(origin_of(file.filePath()));
        const QString original =
            origin.open(QIODevice::ReadOnly) ? from_path(origin.readAll().toStdString()) : QString();
        try {
            found.push_back({file.filePath(), original, load_design(to_path(file.filePath()))});
        } catch (const InputError&) {
            continue; // a newer release may have written it, and can still read it
        }
    }
    return found;
}

void Recovery::discard(const AbandonedCopy& orphan) {
    remove_copy(orphan.copy);
    QFile::remove(lock_of(orphan.copy));
}

void Recovery::restore(const AbandonedCopy& orphan) {
    document_.replace(orphan.design, orphan.original);
    document_.history().resetClean();
    if (write_copy()) {
        discard(orphan);
    }
}

} // namespace lw
