#include "ui/workspaces/repair_command.h"

#include "core/format/numbers.h"
#include "core/tasks/motion/nearest_design.h"
#include "ui/qt_text.h"
#include "ui/threads/mailbox.h"
#include "ui/threads/worker.h"

#include <QProgressDialog>

namespace lw {

namespace {

std::optional<UsableDesign> search(const Design& design, std::stop_source& stop, QWidget& window) {
    constexpr std::chrono::milliseconds unnoticed{200};
    Mailbox mailbox;
    Worker worker;
    auto found = worker.run([design, token = stop.get_token()] {
        return nearest_usable_design(design.task,
                                     {.stop = token, .transmission_limit = design.least_transmission()});
    });
    if (found.wait_for(unnoticed) != std::future_status::ready) {
        QProgressDialog progress(Document::tr("Looking for a working design…"), Document::tr("Cancel"), 0, 0,
                                 &window);
        worker.post([&] { mailbox.post([&] { progress.accept(); }); });
        if (progress.exec() != QDialog::Accepted) {
            stop.request_stop();
        }
    }
    return found.get();
}

} // namespace

void find_nearest_usable_design(Document& document, QWidget& window) {
    const double size = document.settled_study()->solution.size;
    std::stop_source stop;
    const std::optional<UsableDesign> found = search(document.design(), stop, window);
    if (stop.stop_requested()) {
        return;
    }
    if (!found) {
        emit document.refused(
            Document::tr("No working design was found. It needs three poses or more, and "
                         "requirements and a transmission limit that some linkage can meet."));
        return;
    }
    const PoseTolerance& shift = found->largest_shift;
    if (shift.position < 1e-6 * size && shift.angle < 1e-6) {
        document.choose(found->linkage);
        emit document.announced(Document::tr("This linkage works with the poses as they are."));
        return;
    }
    document.choose_with(
        Document::tr("Find the nearest working design"),
        [&](Design& design) {
            design.task = found->task;
            design.chosen = found->linkage;
        },
        Keep::Dimensions);
    const QString angle = qt(format_angle(shift.angle, 2));
    emit document.announced(
        sphere_radius_of(found->task)
            ? Document::tr("The poses were moved by up to %1. Undo puts them back.").arg(angle)
            : Document::tr("The poses were moved by up to %1 %2 and %3. Undo puts them back.")
                  .arg(qt(format_number(shift.position, 3)), qt(symbol(document.design().unit)), angle));
}

} // namespace lw
