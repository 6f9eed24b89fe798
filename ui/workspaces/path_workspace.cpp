#include "ui/workspaces/path_workspace.h"

#include "core/model/limits.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {
namespace {

std::vector<PathPoint>& points_of(Design& design) {
    return std::get<PathTask>(design.task).points;
}

Move moving(std::size_t index) {
    return [index](Design& design, const Pointer& pointer) {
        points_of(design)[index].position = in_plane(pointer.snapped());
    };
}

class PointPage final : public TaskPage {
public:
    explicit PointPage(Document& document) : TaskPage(document) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            if (row >= points().size()) {
                return std::nullopt;
            }
            const PathPoint& point = points()[row];
            return column < 2    ? coordinate(flat(point.position), column)
                   : point.input ? std::optional(degrees(*point.input))
                                 : std::nullopt;
        };
        const auto set = [&document](std::size_t row, int column, double typed) {
            document.edit(PathWorkspace::tr("Edit point"), [&](Design& design) {
                PathPoint& point = points_of(design)[row];
                if (column < 2) {
                    (column == 0 ? point.position.x : point.position.y) = typed;
                } else {
                    point.input = radians(typed);
                }
            });
        };
        QBoxLayout* buttons = build(new NumberTable(PathWorkspace::tr("Point"), {value, set}));
        table().setObjectName("points");
        buttons->addWidget(icon_button("delete", PathWorkspace::tr("Delete the point"), this,
                                       [this] { remove_selected(); }));
        buttons->addStretch();
    }

    void refresh() override {
        table().refresh(points().size(),
                        {length_column("x"), length_column("y"), {PathWorkspace::tr("input, °"), 2}});
    }

    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        constexpr std::size_t most = 400;
        for (std::size_t i = 0; i < points().size(); ++i) {
            if (points().size() <= most || is_selected(i)) {
                handles.push_back({flat(points()[i].position), PathWorkspace::tr("Move point"),
                                   PathWorkspace::tr("Drag to move the point."), moving(i),
                                   [this, i] { show_row(i); }, is_selected(i)});
            }
        }
    }

    void remove_selected() override {
        if (const std::optional<std::size_t> row = table().selected_row()) {
            document().edit(PathWorkspace::tr("Delete point"), [&](Design& design) {
                points_of(design).erase(points_of(design).begin() + static_cast<std::ptrdiff_t>(*row));
            });
        }
    }

    Move place(const Pointer& pointer) {
        const std::size_t index = points().size();
        if (index >= limits::rows) {
            return {};
        }
        document().edit(PathWorkspace::tr("Add point"),
                        [&](Design& design) { points_of(design).push_back({in_plane(pointer.snapped())}); });
        return moving(index);
    }

private:
    const std::vector<PathPoint>& points() const {
        return std::get<PathTask>(document().design().task).points;
    }
};

} // namespace

PathWorkspace::PathWorkspace(Document& document) {
    auto* points = new PointPage(document);
    add_page(points, tr("Points"));
    add_tool({tr("Add point"), "add", "P", tr("Click to add a point at the end of the path."),
              [points](const Pointer& pointer) { return points->place(pointer); }});
}

QString PathWorkspace::next_step() const {
    return tr("Double-click to add a point, or paste a table of x and y.");
}

} // namespace lw
