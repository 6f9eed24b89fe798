#include "ui/workspaces/task_kinds.h"

#include "ui/workspaces/four_bar_workspace.h"
#include "ui/workspaces/function_workspace.h"
#include "ui/workspaces/mechanism/mechanism_workspace.h"
#include "ui/workspaces/path/path_workspace.h"
#include "ui/workspaces/planar_motion_workspace.h"
#include "ui/workspaces/space/space_workspace.h"

namespace lw {
namespace {

template <class Kind>
TaskKind kind(QString name) {
    return {std::move(name), Kind::starting_task,
            [](Document& document) -> Workspace* { return new Kind(document); }};
}

} // namespace

std::array<TaskKind, std::variant_size_v<Task>> task_kinds() {
    return {kind<PlanarMotionWorkspace>(Workspace::tr("Planar motion")),
            kind<FourBarWorkspace>(Workspace::tr("Four-bar analysis")),
            kind<FunctionWorkspace>(Workspace::tr("Function")),
            kind<PathWorkspace>(Workspace::tr("Path")),
            kind<MechanismWorkspace>(Workspace::tr("Mechanism")),
            kind<SphericalWorkspace>(Workspace::tr("Spherical motion")),
            kind<SpatialWorkspace>(Workspace::tr("Spatial motion"))};
}

} // namespace lw
