#include "ui/workspaces/path/path_workspace.h"

#include "core/text/tr.h"
#include "ui/workspaces/limits_page.h"
#include "ui/workspaces/path/path_linkage_page.h"
#include "ui/workspaces/path/point_page.h"
#include "ui/workspaces/shapes/shapes_page.h"

namespace lw {

namespace {

class SelectablePoints final : public SelectableList<PathTask, &PathTask::points> {
    Polyline places(const Task& task) const override {
        Polyline all;
        std::ranges::transform(list_in(task), std::back_inserter(all),
                               [](const PathPoint& point) { return flat(point.position); });
        return all;
    }

    /// With every point go the fixed pivots.
    std::optional<std::string> transform(Task& task, const Items& items,
                                         const Similarity& map) const override {
        auto& path = std::get<PathTask>(task);
        for (const std::size_t item : items) {
            path.points[item].position = in_plane(map(flat(path.points[item].position)));
        }
        for (Vec3& pivot : path.fixed_pivots) {
            pivot = items.size() == path.points.size() ? in_plane(map(flat(pivot))) : pivot;
        }
        return std::nullopt;
    }
};

} // namespace

const Selectable* PathWorkspace::selectable() const {
    static const SelectablePoints points;
    return &points;
}

PathWorkspace::PathWorkspace(Document& document) : document_(document) {
    auto* points = new PointPage(document);
    auto* linkage = new PathLinkagePage(document);
    add_links_chooser(document);
    add_page(points, tr("Points"));
    add_page(linkage, tr("Linkage"));
    add_page(new LimitsPage(document), tr("Limits"));
    add_page(new ShapesPage(document), tr("Shapes"));
    add_tool(points->point_tool());
    add_tool(points->sketch_tool());
    add_tool(linkage->pivot_tool());
}

Task PathWorkspace::starting_task(const Design& earlier) {
    constexpr int count = 12;
    PathTask task{.require = {.buildable = true}};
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
