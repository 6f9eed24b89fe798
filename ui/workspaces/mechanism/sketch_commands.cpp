#include "ui/workspaces/mechanism/sketch_commands.h"

#include "core/report/describe.h"
#include "core/study/building.h"
#include "ui/document/file_commands.h"
#include "ui/threads/waiting.h"
#include "ui/workspaces/mechanism/driver_dialog.h"
#include "ui/workspaces/mechanism/dwell_dialog.h"
#include "ui/workspaces/mechanism/sketcher.h"
#include "ui/workspaces/task_kinds.h"

#include <QMenu>

namespace lw {
namespace {

/// False if the designer would rather keep the sketch that the design already has.
bool take_up(Document& document, QWidget& window, const QString& name, Mechanism mechanism) {
    const Study& study = document.study();
    SketchTask sketch = sketch_of(study, study.motion->resting);
    sketch.mechanism = std::move(mechanism);
    const bool leaves_function = study.linkage()->fit && !sketch.mechanism.dials;
    if (leaves_function) {
        sketch.measured_on.clear();
    }
    if (!take_sketch(document, window, name, sketch)) {
        return false;
    }
    if (leaves_function) {
        emit document.announced(Document::tr(
            "The mechanism has a new input or output, so its error on the function is no longer measured."));
    }
    return true;
}

/// If it would hit an obstacle outside its working range, it gets stops, so that its forces are those of its
/// real travel.
Mechanism mechanism_to_edit(const Study& study, double input) {
    const Motion& motion = study.motion.value();
    const Requirements* require = requirements_of(study.design.task);
    if (!motion.working_range || require == nullptr || require->input_crank || !has_obstacles(study.design) ||
        clearance_in(study.building->site, motion).least.gap.distance >= 0) {
        return sketch_of(study, input).mechanism;
    }
    const Interval range = *motion.working_range;
    input = range.clamp(motion.shown_branch().closed() ? wrap_near(input, range.middle()) : input);
    Mechanism sketch = sketch_of(study, input).mechanism;
    sketch.joints[sketch.driver.value()].limits = {range.low - input, range.high - input};
    return sketch;
}

} // namespace

bool take_sketch(Document& document, QWidget& window, const QString& step, const SketchTask& sketch) {
    const KeptTask* kept = document.design().kept_task(SketchTask::kind);
    if (kept != nullptr && kept->task != Task(sketch) &&
        !confirm(window, Document::tr("This design already has a mechanism. Replace it with the new one?"),
                 Document::tr("Replace"))) {
        return false;
    }
    change_task(document, step, [&](Design& design) { design.take_task(sketch); });
    return true;
}

void fit_sketch_to_task(Document& document, QWidget& window) {
    const std::shared_ptr<const Study> before = document.settled_study();
    const std::optional<Solution> fitted =
        wait_for(window, Document::tr("Fitting the mechanism to its task…"),
                 [design = document.design()](const std::stop_token& stop) {
                     return fit_sketch(design, {.stop = stop});
                 });
    if (!fitted) {
        return;
    }
    if (fitted->linkages.empty()) {
        emit document.refused(qt(fitted->notes.back()));
        return;
    }
    const Linkage& linkage = fitted->linkages.front();
    document.edit(Document::tr("Fit to the task"), [&](Design& design) {
        std::get<SketchTask>(design.task).mechanism = *mechanism_in(linkage.shape);
    });
    const auto error_of = [&](const Linkage& one) {
        return qt(one.fit ? format_error(one.error.rms)
                          : format_miss(one, one.error.rms, document.design().unit));
    };
    const QString outcome = before->on_kept_task
                                ? Document::tr("The rms error was %1, and is now %2.")
                                      .arg(error_of(*before->linkage()), error_of(linkage))
                                : Document::tr("The rms error is now %1.").arg(error_of(linkage));
    emit document.announced(
        outcome + " " +
        (fitted->notes.empty() ? Document::tr("Undo puts the joints back.") : qt(fitted->notes.front())));
}

void add_release_command(QMenu& menu, Document& document, Playback& playback) {
    menu.addSeparator();
    QAction* action = menu.addAction(Document::tr("&Let go"), QKeySequence("Ctrl+G"), &menu, [&](bool on) {
        document.settled_study();
        Sketcher sketcher(document);
        sketcher.use(playback);
        const double input = sketcher.task().release.value_or(Release{}).input;
        SketchTask sketch = sketcher.task();
        sketcher.set_released(sketch, on);
        document.edit(on ? Document::tr("Let go") : Document::tr("Take hold"),
                      [&](Design& design) { design.task = sketch; });
        if (!on) {
            document.settled_study();
        }
        sketcher.show_release(input);
    });
    action->setCheckable(true);
    QObject::connect(&document, &Document::design_changed, action, [&document, action] {
        const auto* sketch = std::get_if<SketchTask>(&document.design().task);
        action->setEnabled(sketch != nullptr && sketch->mechanism.is_planar() && sketch->mechanism.driver);
        action->setChecked(sketch != nullptr && sketch->release);
    });
}

void add_sketch_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window) {

    QAction* convert =
        menu.addAction(Document::tr("Edit as &mechanism"), QKeySequence("Ctrl+M"), &window, [&] {
            if (const auto study = document.settled_study(); study->motion) {
                const double input = playback.playing() ? study->motion->resting : playback.input();
                const Mechanism sketch = mechanism_to_edit(*study, input);
                if (take_up(document, window, Document::tr("Edit as mechanism"), sketch)) {
                    playback.seek(0);
                    if (sketch.has_stops() && !study->motion->mechanism.has_stops()) {
                        emit document.announced(
                            Document::tr("The driver has stops at the ends of the working range, because "
                                         "obstacles lie beyond. You can change them on the Joints tab."));
                    }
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
    QAction* fit = menu.addAction(Document::tr("Fit the mec&hanism to its task"), &window,
                                  [&] { fit_sketch_to_task(document, window); });
    QObject::connect(&document, &Document::study_changed, &menu, [&document, convert, drive, dwell, fit] {
        const Study& study = document.study();
        fit->setEnabled(!task_traits(study.design.task).measured_on.empty());
        convert->setEnabled(study.design.chosen.has_value());
        dwell->setEnabled(study.motion && DwellDialog::can_dwell(*study.motion));
        drive->setEnabled(study.motion && DriverDialog::can_be_driven(*study.motion));
    });
}

} // namespace lw
