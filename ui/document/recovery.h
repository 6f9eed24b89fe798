#pragma once

#include "core/io/files.h"
#include "core/system/system.h"
#include "ui/document/document.h"

#include <QTimer>

namespace lw {

/// Keeps a copy of unsaved work on disk, and finds the copies that a crash has left behind.
///
/// Each window owns a copy and holds a lock beside it. A copy whose lock can be taken has lost its window.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct AbandonedCopy {
        QString copy;
        QString original; ///< Empty if the design was never saved.
        Design design;
    };

    explicit Recovery(Document& document);
    ~Recovery() override;

    /// Newest first.
    static std::vector<AbandonedCopy> orphans();
    static void discard(const AbandonedCopy& orphan);

    /// Opens the orphan as a modified design, and takes over its safekeeping.
    void restore(const AbandonedCopy& orphan);

    /// Brings the copy up to date, which otherwise happens shortly after each edit.
    bool write_copy();

private:
    Document& document_;
    QString copy_;
    FileLock lock_;
    QTimer delay_;
    bool failing_ = false;
};

} // namespace lw
