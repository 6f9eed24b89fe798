#include "ui/workspaces/task_kinds.h"

#include "ui/workspaces/four_bar/four_bar_workspace.h"
#include "ui/workspaces/function/function_workspace.h"
#include "ui/workspaces/mechanism/mechanism_workspace.h"
#include "ui/workspaces/path/path_workspace.h"
#include "ui/workspaces/planar_motion/planar_motion_workspace.h"
#include "ui/workspaces/space/space_workspace.h"

namespace lw {
namespace {

template <class Kind, class OwnTask>
KindEntry kind(QString name) {
    return {std::move(name), OwnTask::kind, Kind::starting_task,
            [](Document& document) -> Workspace* { return new Kind(document); }};
}

} // namespace

std::array<KindEntry, std::variant_size_v<Task>> task_kinds() {
    return {kind<PlanarMotionWorkspace, PlanarMotionTask>(Workspace::tr("Planar motion")),
            kind<FourBarWorkspace, FourBarTask>(Workspace::tr("Four-bar analysis")),
            kind<FunctionWorkspace, FunctionTask>(Workspace::tr("Function")),
            kind<PathWorkspace, PathTask>(Workspace::tr("Path")),
            kind<MechanismWorkspace, SketchTask>(Workspace::tr("Mechanism")),
            kind<SphericalWorkspace, SphericalMotionTask>(Workspace::tr("Spherical motion")),
            kind<SpatialWorkspace, SpatialMotionTask>(Workspace::tr("Spatial motion"))};
}

void change_task(Document& document, const QString& step, const Document::Change& change) {
    const Design earlier = document.design_to_save(); // with the linkage that is shown
    document.edit(
        step,
        [&](Design& design) {
            design = earlier;
            change(design);
        },
        Keep::Dimensions);
    if (const KindEntry left = task_kinds()[earlier.task.index()];
        document.design().kept_task(left.keyword) != nullptr) {
        emit document.announced(
            Workspace::tr("Your task is kept in this design. To go back to it, choose “%1” in the toolbar.")
                .arg(left.name));
    }
}

} // namespace lw
