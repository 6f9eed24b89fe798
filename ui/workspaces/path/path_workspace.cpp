#include "ui/workspaces/path/path_workspace.h"

#include "core/text/tr.h"
#include "ui/workspaces/limits_page.h"
#include "ui/workspaces/path/path_linkage_page.h"
#include "ui/workspaces/path/point_page.h"

namespace lw {

PathWorkspace::PathWorkspace(Document& document) : document_(document) {
    auto* points = new PointPage(document);
    auto* linkage = new PathLinkagePage(document);
    add_links_chooser(document);
    add_page(points, tr("Points"));
    add_page(linkage, tr("Linkage"));
    add_page(new LimitsPage(document), tr("Limits"));
    add_tool(points->point_tool());
    add_tool(points->sketch_tool());
    add_tool(linkage->pivot_tool());
}

Task PathWorkspace::starting_task(const Design& earlier) {
    constexpr int count = 12;
    PathTask task;
    const std::optional<Motion> motion =
        earlier.chosen ? study(earlier, {.preview = true}).motion : std::nullopt;
    if (motion && motion->mechanism.is_planar() && !motion->mechanism.tracers.empty()) {
        task.closed = motion->shown_branch().closed();
        for (int i = 0; i < count; ++i) {
            task.points.push_back(
                {motion->at(motion->shown_branch().inputs.at((i + 0.5) / count)).place_of(motion->traced)});
        }
    }
    return task;
}

QString PathWorkspace::next_step() const {
    return std::get<PathTask>(document_.design().task).points.size() < 3
               ? tr("Sketch the path (K), double-click to add points, or paste a table of x and y.")
               : tr("Drag a point, or double-click to add one after the selected point. K sketches a new "
                    "path.");
}

} // namespace lw
