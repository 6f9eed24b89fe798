#include "ui/workspaces/mechanism/sketch_commands.h"

#include "core/synthesis/mechanism/reassembly.h"
#include "ui/workspaces/mechanism/driver_dialog.h"
#include "ui/workspaces/mechanism/dwell_dialog.h"

#include <QMenu>

namespace lw {
namespace {

void take_up(Document& document, const QString& name, const MechanismTask& sketch) {
    document.edit(
        name, [&](Design& design) { design.take_task(sketch); }, Keep::Dimensions);
}

} // namespace

void add_sketch_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window) {

    QAction* convert =
        menu.addAction(Document::tr("Edit as &mechanism"), QKeySequence("Ctrl+M"), &window, [&] {
            if (const auto study = document.settled_study(); study->motion) {
                const double input = playback.playing() ? study->motion->resting : playback.input();
                take_up(document, Document::tr("Edit as mechanism"), sketch_of(*study->motion, input));
                playback.seek(0);
                emit document.announced(
                    Document::tr("The sketch takes the task's place. Undo brings the task back."));
            }
        });
    QAction* drive = menu.addAction(Document::tr("Add a dri&ver…"), &window, [&] {
        if (const auto study = document.settled_study();
            study->motion && DriverDialog::can_be_driven(*study->motion)) {
            DriverDialog dialog(*study, *study->motion, window);
            if (dialog.exec() == QDialog::Accepted && dialog.driven()) {
                take_up(document, Document::tr("Add a driver"), dialog.driven()->task);
                playback.set_playing(true);
            }
        }
    });
    QAction* dwell = menu.addAction(Document::tr("Add a dwe&ll…"), &window, [&] {
        if (const auto study = document.settled_study();
            study->motion && DwellDialog::can_dwell(*study->motion)) {
            DwellDialog dialog(*study->motion, playback.input(), window);
            if (dialog.exec() == QDialog::Accepted && dialog.dwell()) {
                take_up(document, Document::tr("Add a dwell"), dialog.dwell()->task);
                playback.set_playing(true);
            }
        }
    });
    QObject::connect(&document, &Document::study_changed, &menu, [&document, convert, drive, dwell] {
        const Study& study = document.study();
        convert->setEnabled(study.solution.chosen_linkage() != nullptr);
        dwell->setEnabled(study.motion && DwellDialog::can_dwell(*study.motion));
        drive->setEnabled(study.motion && DriverDialog::can_be_driven(*study.motion));
    });
}

} // namespace lw
