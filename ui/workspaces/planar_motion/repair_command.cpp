#include "ui/workspaces/planar_motion/repair_command.h"

#include "core/tasks/motion/nearest_design.h"
#include "render/qt_text.h"
#include "ui/threads/waiting.h"

#include <QMenu>

namespace lw {

namespace {

using Found = std::optional<UsableDesign<Task>>;

Found nearest_to(const Task& task, const SolveOptions& options) {
    return std::visit(
        [&](const auto& typed) -> Found {
            if constexpr (requires { nearest_usable_design(typed, options); }) {
                if (const auto found = nearest_usable_design(typed, options)) {
                    return {{found->task, found->linkage, found->largest_shift}};
                }
            }
            return std::nullopt;
        },
        task);
}

} // namespace

void find_nearest_usable_design(Document& document, QWidget& window) {
    const double size = document.settled_study()->solution.size;
    const std::optional<Found> outcome = wait_for(
        window, Document::tr("Searching for a usable linkage…"),
        [design = document.design()](const std::stop_token& stop) {
            return nearest_to(design.task, {.stop = stop, .transmission_limit = design.least_transmission()});
        });
    if (!outcome) {
        return;
    }
    const Found& found = *outcome;
    if (!found) {
        emit document.refused(
            Document::tr("No usable linkage was found. The search needs at least three poses, and some "
                         "linkage must be able to meet your requirements and transmission limit."));
        return;
    }
    const PoseTolerance& shift = found->largest_shift;
    if (shift.position < 1e-6 * size && shift.angle < 1e-6) {
        document.choose(found->linkage);
        emit document.announced(Document::tr("This linkage is already usable, so the poses were not moved."));
        return;
    }
    document.choose_with(
        Document::tr("Find a usable linkage with nearby poses"),
        [&](Design& design) {
            design.task = found->task;
            design.chosen = found->linkage;
        },
        Keep::Dimensions);
    const QString angle = qt(format_angle(shift.angle, 2));
    emit document.announced(
        task_traits(found->task).sphere_radius
            ? Document::tr("The poses were moved by up to %1. Undo puts them back.").arg(angle)
            : Document::tr("The poses were moved by up to %1 %2 and %3. Undo puts them back.")
                  .arg(qt(format_number(shift.position, 3)), qt(symbol(document.design().unit)), angle));
}

void add_repair_command(QMenu& menu, Document& document, QWidget& window) {
    QAction* repair = menu.addAction(Document::tr("Find a usable linkage &with nearby poses"), &window,
                                     [&] { find_nearest_usable_design(document, window); });
    QObject::connect(&document, &Document::design_changed, repair, [&document, repair] {
        const Task& task = document.design().task;
        repair->setEnabled(std::holds_alternative<PlanarMotionTask>(task) ||
                           std::holds_alternative<SphericalMotionTask>(task));
    });
}

} // namespace lw
