#include "ui/workspaces/path/path_pages.h"

#include "core/drawing/design_aids.h"
#include "core/drawing/task_marks.h"
#include "core/model/limits.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>
#include <QMenu>

namespace lw {

namespace {

constexpr std::array<double Vec3::*, 3> coordinates{&Vec3::x, &Vec3::y, &Vec3::z};

auto& path_of(auto& task) {
    return std::get<PathTask>(task);
}

/// Rounded as a dragged number is. Beside a sphere, the nearest point of its outline.
Vec3 point_under(const Task& task, const Pointer& pointer) {
    if (!path_of(task).on_sphere()) {
        return in_plane(pointer.snapped());
    }
    const Vec3 exact =
        1e4 * pointer.direction_on({{}, path_of(task).radius}, Projector(pointer.camera).toward_eye());
    return {std::round(exact.x) / 1e4, std::round(exact.y) / 1e4, std::round(exact.z) / 1e4};
}

Move moving(std::size_t index) {
    return [index](Design& design, const Pointer& pointer) {
        path_of(design.task).points[index].position = point_under(design.task, pointer);
    };
}

/// Wraps a planar path onto the front of the sphere, or lays a spherical one flat.
void change_linkage(PathTask& task, PathLinkage linkage) {
    if (task.on_sphere() != (linkage == PathLinkage::Spherical)) {
        std::vector<Vec3> points;
        points.reserve(task.points.size());
        for (const PathPoint& point : task.points) {
            points.push_back(task.on_sphere() ? unit(point.position) : point.position);
        }
        const Vec3 centre = centroid(points);
        task.radius = task.on_sphere() || spread(points) == 0 ? task.radius : 3 * spread(points);
        const Rotation3 front = rotation_between(centre, {0, 0, 1});
        for (std::size_t i = 0; i < points.size(); ++i) {
            task.points[i].position = task.on_sphere() ? task.radius * in_plane(flat(front(points[i])))
                                                       : unit(points[i] - centre + Vec3{0, 0, task.radius});
        }
        task.fixed_pivots.clear();
        task.require.fixed_region.clear();
        task.require.moving_region.clear();
    }
    task.linkage = linkage;
}

/// Emptying a field frees that pivot, and typing in one of a free pivot gives it.
FormPage::Number pivot_field(std::size_t index, double Vec3::*coordinate) {
    return {[=](const Task& task) {
                const std::vector<Vec3>& pivots = path_of(task).fixed_pivots;
                return index < pivots.size() ? std::optional(pivots[index].*coordinate) : std::nullopt;
            },
            [=](Task& task, std::optional<double> typed) {
                std::vector<Vec3>& pivots = path_of(task).fixed_pivots;
                if (typed) {
                    pivots.resize(std::max(pivots.size(), index + 1),
                                  {0, 0, path_of(task).on_sphere() ? 1.0 : 0.0});
                    pivots[index].*coordinate = *typed;
                } else if (index < pivots.size()) {
                    pivots.erase(pivots.begin() + static_cast<std::ptrdiff_t>(index));
                }
            },
            PathLinkagePage::tr("free")};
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
    buttons->addWidget(icon_button("add", tr("Insert a point"), this, [this] { insert_after_selected(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the point"), this, [this] { remove_selected(); }));
    buttons->addStretch();
    auto* timing = new QToolButton;
    timing->setText(tr("Timing… "));
    timing->setAutoRaise(true);
    timing->setPopupMode(QToolButton::InstantPopup);
    timing->setMenu(new QMenu(timing));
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
        emit document().refused((column == Column::Weight ? tr("Point %1: a weight cannot be negative.")
                                                          : tr("Point %1: all zeros have no direction."))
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
        design.chosen.reset();
    });
}

void PointPage::add_handles(const View& view, std::vector<Handle>& handles) {
    const PivotSurface surface = PivotSurface::of(document().design().task, view.camera).value();
    for (std::size_t i = 0; i < task().points.size(); ++i) {
        if (task().points.size() <= most_marked || is_selected(i)) {
            handles.push_back({surface.shown(task().points[i].position, DyadEnd::Fixed), tr("Move point"),
                               tr("Drag to move the point."), moving(i), [this, i] { show_row(i); },
                               is_selected(i)});
        }
    }
}

void PointPage::remove_selected() {
    const std::optional<std::size_t> row = table().selected_row();
    if (!row) {
        emit document().refused(tr("Select a point first."));
        return;
    }
    document().edit(tr("Delete point"), [&](Design& design) {
        std::vector<PathPoint>& points = path_of(design.task).points;
        points.erase(points.begin() + static_cast<std::ptrdiff_t>(*row));
    });
    if (!task().points.empty()) {
        table().select_row(std::min(*row, task().points.size() - 1));
    }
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
        design.chosen.reset();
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
            .tip = tr("Click to add points, each after the selected one. Esc ends."),
            .place = place,
            .stays_in_hand = true,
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
                design.chosen.reset();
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
            .refits = true};
}

PathLinkagePage::PathLinkagePage(Document& document) : FormPage(document) {
    using Fields = FieldsOf<PathTask>;
    add_choice(
        tr("Linkage"), "path_linkage",
        {tr("Any planar"), tr("Four pins"), tr("Slider-crank"), tr("Spherical")},
        [](const Task& task) { return static_cast<int>(path_of(task).linkage); },
        [](Task& task, int index) { change_linkage(path_of(task), static_cast<PathLinkage>(index)); });
    add_flag(
        tr("The path is closed"), [](const Task& task) { return path_of(task).closed; },
        [](Task& task, bool on) { path_of(task).closed = on; });
    for (const bool on_sphere : {false, true}) {
        for (const std::size_t index : {0, 1}) {
            only_if(Fields::when([=](const PathTask& task) {
                return task.on_sphere() == on_sphere &&
                       (index == 0 ||
                        (!task.fixed_pivots.empty() && task.linkage != PathLinkage::SliderCrank));
            }));
            std::vector<Number> fields;
            for (std::size_t k = 0; k < (on_sphere ? 3 : 2); ++k) {
                fields.push_back(pivot_field(index, coordinates[k]));
            }
            const std::array labels{tr("Input pivot, %1"), tr("Output pivot, %1"), tr("Input axis"),
                                    tr("Output axis")};
            add_numbers(labels[index + (on_sphere ? 2 : 0)],
                        QString(index == 0 ? "input" : "output") + (on_sphere ? "_axis" : "_pivot"), fields);
        }
    }
    only_if(Fields::when([](const PathTask& task) { return task.on_sphere(); }));
    add_numbers(tr("Radius, %1"), "radius",
                {Fields::number([](auto& task) -> auto& { return task.radius; })});
}

void PathLinkagePage::add_handles(const View& view, std::vector<Handle>& handles) {
    const Task& task = document().design().task;
    const PivotSurface surface = PivotSurface::of(task, view.camera).value();
    for (std::size_t i = 0; i < path_of(task).fixed_pivots.size(); ++i) {
        const Move move = [i](Design& design, const Pointer& pointer) {
            path_of(design.task).fixed_pivots[i] = point_under(design.task, pointer);
        };
        const auto select = [this, i] {
            selected_ = i;
            emit wanted();
        };
        handles.push_back(
            {surface.shown(surface.facing(path_of(task).fixed_pivots[i], DyadEnd::Fixed), DyadEnd::Fixed),
             tr("Move pivot"), tr("Drag to move the pivot. Delete frees it."), move, select,
             !isHidden() && selected_ == i});
    }
}

void PathLinkagePage::remove_selected() {
    document().edit(tr("Free pivot"), [this](Design& design) {
        pivot_field(selected_, &Vec3::x).set(design.task, std::nullopt);
    });
    selected_ = 0;
}

Tool PathLinkagePage::pivot_tool() {
    const auto place = [this](const Pointer& pointer) {
        const std::size_t index = path_of(document().design().task).fixed_pivots.size();
        if (index >= 2) {
            emit document().refused(tr("A four-bar has two fixed pivots. Drag one, or delete it."));
            return Move();
        }
        Move put = [index](Design& design, const Pointer& at) {
            std::vector<Vec3>& pivots = path_of(design.task).fixed_pivots;
            pivots.resize(index + 1);
            pivots[index] = point_under(design.task, at);
            design.chosen.reset();
        };
        document().edit(tr("Add pivot"), [&](Design& design) { put(design, pointer); });
        selected_ = index;
        emit wanted();
        return put;
    };
    return {.name = tr("Fix a pivot"),
            .icon = "fixed-pivot",
            .shortcut = "G",
            .tip = tr("Click where the input's pivot must be; a second one is the output's."),
            .place = place,
            .views = Views::Both};
}

} // namespace lw
