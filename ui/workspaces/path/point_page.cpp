#include "ui/workspaces/path/point_page.h"

#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/path/path_editing.h"

#include <QBoxLayout>

namespace lw {

namespace {

Move moving(std::size_t index) {
    return [index](Design& design, const Pointer& pointer) {
        path_of(design.task).points[index].position = point_under(design.task, pointer);
    };
}

} // namespace

PointPage::PointPage(Document& document) : TaskPage(document) {
    const auto value = [this](std::size_t row, int index) -> std::optional<double> {
        if (row >= task().points.size()) {
            return std::nullopt;
        }
        const PathPoint& point = task().points[row];
        const Column column = column_at(index);
        if (column == Column::Input) {
            return point.input ? std::optional(degrees(*point.input)) : std::nullopt;
        }
        return column == Column::Weight ? point.importance.weight.value_or(1)
                                        : point.position.*coordinates[index];
    };
    QBoxLayout* buttons = build(new NumberTable(
        tr("Point"), {value,
                      [this](std::size_t row, int index, double typed) { set(row, column_at(index), typed); },
                      {},
                      [this](std::size_t row, int index) { set(row, column_at(index), std::nullopt); }}));
    table().setObjectName("points");
    allow_pasting([&document](std::size_t row, std::size_t count) {
        document.edit({}, [&](Design& design) { insert_copies(path_of(design.task).points, row, count); });
    });
    buttons->addWidget(icon_button("add", tr("Insert a point"), this, [this] { insert_after_selected(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the point"), this, [this] { remove_selected(); }));
    buttons->addStretch();
    auto* timing = menu_button(tr("Timing…"));
    timing->menu()->addAction(tr("Equal steps of the input"), this, [this] { time_evenly(true); });
    timing->menu()->addAction(tr("Leave the timing free"), this, [this] { time_evenly(false); });
    buttons->addWidget(timing);
}

const PathTask& PointPage::task() const {
    return path_of(document().design().task);
}

PointPage::Column PointPage::column_at(int index) const {
    return static_cast<Column>(std::min(index < 2 || task().on_sphere() ? index : index + 1, 4));
}

void PointPage::refresh() {
    std::vector<NumberTable::Column> columns{length_column("x"), length_column("y")};
    if (task().on_sphere()) {
        columns = {{"x", 2}, {"y", 2}, {"z", 2}};
    }
    columns.push_back({task().on_sphere() ? tr("in, °") : tr("input, °"), 1, true, true});
    columns.push_back({task().on_sphere() ? tr("wt") : tr("weight"), 2, true, true});
    table().refresh(task().points.size(), columns);
}

void PointPage::set(std::size_t row, Column column, std::optional<double> typed) {
    PathPoint point = task().points[row];
    if (column == Column::Input) {
        point.input = typed ? std::optional(radians(*typed)) : std::nullopt;
    } else if (column == Column::Weight) {
        point.importance.weight = typed;
    } else {
        point.position.*coordinates[static_cast<std::size_t>(column)] = typed.value_or(0);
    }
    if (point.importance.weight.value_or(0) < 0 || (task().on_sphere() && norm(point.position) == 0)) {
        emit document().refused(
            (column == Column::Weight
                 ? tr("Point %1: a weight cannot be negative.")
                 : tr("Point %1: x, y and z cannot all be zero, because they give a direction."))
                .arg(row + 1));
        return;
    }
    document().edit(tr("Edit point"), [&](Design& design) { path_of(design.task).points[row] = point; });
}

void PointPage::time_evenly(bool timed) {
    document().edit(tr("Set timing"), [&](Design& design) {
        PathTask& path = path_of(design.task);
        const auto count = static_cast<double>(path.points.size());
        for (std::size_t i = 0; i < path.points.size(); ++i) {
            const double step = path.closed ? 360 / count : 180 / std::max(count - 1, 1.0);
            path.points[i].input =
                timed ? std::optional(radians(step * static_cast<double>(i))) : std::nullopt;
        }
        design.reset_choice();
    });
}

void PointPage::add_handles(const View& view, std::vector<Handle>& handles) {
    const PivotSurface surface = PivotSurface::of(task_traits(document().design().task), view.camera).value();
    for (std::size_t i = 0; i < task().points.size(); ++i) {
        if (task().points.size() <= most_marked || is_selected(i)) {
            handles.push_back({surface.shown(task().points[i].position, DyadEnd::Fixed), tr("Move point"),
                               tr("Drag to move the point."), moving(i), [this, i] { show_row(i); },
                               is_selected(i)});
        }
    }
}

void PointPage::remove_selected() {
    remove_row(tr("Delete point"),
               [](Design& design, std::size_t row) { erase_at(path_of(design.task).points, row); });
}

/// After the selected point, or else the last. On a timed path its input lies between its neighbours'.
bool PointPage::insert(const Vec3& position) {
    const std::vector<PathPoint>& points = task().points;
    if (points.size() >= limits::rows) {
        emit document().refused(tr("A design holds at most %1 points.").arg(limits::rows));
        return false;
    }
    const std::size_t index = table().selected_row() ? *table().selected_row() + 1 : points.size();
    PathPoint point{position};
    if (index > 0 && points[index - 1].input) {
        const double before = *points[index - 1].input;
        const double onward =
            index > 1 ? 2 * before - points[index - 2].input.value_or(before) : before + radians(20);
        point.input = index < points.size() ? (before + points[index].input.value_or(before)) / 2 : onward;
    }
    document().edit(tr("Add point"), [&](Design& design) {
        std::vector<PathPoint>& all = path_of(design.task).points;
        all.insert(all.begin() + static_cast<std::ptrdiff_t>(index), point);
        design.reset_choice();
    });
    show_row(index);
    return true;
}

void PointPage::insert_after_selected() {
    const std::vector<PathPoint>& points = task().points;
    const Vec3 step{task().on_sphere() ? 0.2 : 20 / millimetres_in(document().design().unit), 0, 0};
    const std::size_t index = table().selected_row().value_or(points.size() - 1);
    if (points.size() < 2) {
        insert(points.empty() ? Vec3{0, 0, task().on_sphere() ? 1.0 : 0.0} : points[0].position + step);
    } else if (const Vec3& here = points[index].position; index + 1 < points.size()) {
        insert(0.5 * (here + points[index + 1].position));
    } else {
        insert(2 * here - points[index - 1].position);
    }
}

Tool PointPage::point_tool() {
    const auto place = [this](const Pointer& pointer) {
        return insert(point_under(document().design().task, pointer))
                   ? moving(table().selected_row().value_or(0))
                   : Move();
    };
    return {.name = tr("Add point"),
            .icon = "add",
            .shortcut = "P",
            .tip = tr("Click to add points, each after the selected one."),
            .place = place,
            .views = Views::Both};
}

Tool PointPage::sketch_tool() {
    constexpr double spacing = 18; // pixels
    const auto place = [](const Pointer& pressed) -> Move {
        return [start = pressed, last = std::make_shared<std::optional<Vec2>>()](Design& design,
                                                                                 const Pointer& pointer) {
            PathTask& path = path_of(design.task);
            if (!*last) {
                path.points = {{point_under(design.task, start)}};
                *last = start.at;
            }
            if (!pointer.is_near(**last, spacing) && path.points.size() < limits::rows) {
                // A stroke that comes back to its start closes the path, and lays no second point there.
                const bool home = path.points.size() > 5 && pointer.is_near(start.at, 0.8 * spacing);
                path.points.resize(path.points.size() + (home ? 0 : 1), {point_under(design.task, pointer)});
                *last = pointer.at;
                design.reset_choice();
            }
            path.closed = path.points.size() > 5 && pointer.is_near(start.at, 2 * spacing);
        };
    };
    return {.name = tr("Sketch path"),
            .icon = "tracer",
            .shortcut = "K",
            .tip = tr("Drag to draw a new path. End at its start to close it."),
            .place = place,
            .views = Views::Both,
            .is_stroke = true};
}

} // namespace lw
