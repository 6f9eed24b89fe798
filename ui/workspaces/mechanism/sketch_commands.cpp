#include "ui/workspaces/mechanism/sketch_commands.h"

#include "ui/document/file_commands.h"
#include "ui/workspaces/mechanism/driver_dialog.h"
#include "ui/workspaces/mechanism/dwell_dialog.h"
#include "ui/workspaces/task_kinds.h"

#include <QMenu>

namespace lw {
namespace {

/// False if the designer would rather keep the sketch that the design already has.
bool take_up(Document& document, QWidget& window, const QString& name, Mechanism mechanism) {
    const Study& study = document.study();
    SketchTask sketch = sketch_of(study, study.motion->resting);
    sketch.mechanism = std::move(mechanism);
    if (study.linkage()->fit && !sketch.mechanism.dials) { // the input is no longer the function's
        sketch.measured_on.clear();
    }
    const KeptTask* kept = document.design().kept_task(SketchTask::kind);
    if (kept != nullptr && kept->task != Task(sketch) &&
        !confirm(window, Document::tr("This design already has a mechanism. Replace it with the new one?"),
                 Document::tr("Replace"))) {
        return false;
    }
    change_task(document, name, [&](Design& design) { design.take_task(sketch); });
    return true;
}

} // namespace

void add_sketch_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window) {

    QAction* convert =
        menu.addAction(Document::tr("Edit as &mechanism"), QKeySequence("Ctrl+M"), &window, [&] {
            if (const auto study = document.settled_study(); study->motion) {
                const double input = playback.playing() ? study->motion->resting : playback.input();
                if (take_up(document, window, Document::tr("Edit as mechanism"),
                            sketch_of(*study, input).mechanism)) {
                    playback.seek(0);
                }
            }
        });
    QAction* drive = menu.addAction(Document::tr("Add a dri&ver…"), &window, [&] {
        if (const auto study = document.settled_study();
            study->motion && DriverDialog::can_be_driven(*study->motion)) {
            DriverDialog dialog(*study, *study->motion, window);
            if (dialog.exec() == QDialog::Accepted && dialog.driven() &&
                take_up(document, window, Document::tr("Add a driver"), dialog.driven()->mechanism)) {
                playback.set_playing(true);
            }
        }
    });
    QAction* dwell = menu.addAction(Document::tr("Add a dwe&ll…"), &window, [&] {
        if (const auto study = document.settled_study();
            study->motion && DwellDialog::can_dwell(*study->motion)) {
            DwellDialog dialog(*study->motion, playback.input(), window);
            if (dialog.exec() == QDialog::Accepted && dialog.dwell() &&
                take_up(document, window, Document::tr("Add a dwell"), dialog.dwell()->mechanism)) {
                playback.set_playing(true);
            }
        }
    });
    QObject::connect(&document, &Document::study_changed, &menu, [&document, convert, drive, dwell] {
        const Study& study = document.study();
        convert->setEnabled(study.design.chosen.has_value());
        dwell->setEnabled(study.motion && DwellDialog::can_dwell(*study.motion));
        drive->setEnabled(study.motion && DriverDialog::can_be_driven(*study.motion));
    });
}

} // namespace lw
