#include "ui/workspaces/path/path_linkage_page.h"

#include "core/tasks/path/measure_path.h"
#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"
#include "ui/workspaces/path/path_editing.h"

#include <QTimer>

namespace lw {

namespace {

/// Wraps a planar path onto the front of the sphere, or lays a spherical one flat. True if that loses a pivot
/// or a region.
bool change_linkage(PathTask& task, PathLinkage linkage) {
    bool loses = false;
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
        loses = !task.fixed_pivots.empty() || !task.require.fixed_region.empty() ||
                !task.require.moving_region.empty();
        task.link_choice = {};
        task.require.buildable = task.on_sphere(); // it is about to be planar
        task.fixed_pivots.clear();
        task.require.fixed_region.clear();
        task.require.moving_region.clear();
    }
    task.linkage = linkage;
    return loses;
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
                    erase_at(pivots, index);
                }
            },
            PathLinkagePage::tr("free")};
}

} // namespace

PathLinkagePage::PathLinkagePage(Document& document) : FormPage(document) {
    using PathFields = FieldsOf<PathTask>;
    add_choice(
        tr("Linkage"), "path_linkage",
        {tr("Any planar"), tr("Pins only"), tr("Slider-crank"), tr("Spherical")},
        [](const Task& task) { return static_cast<int>(path_of(task).linkage); },
        [this](Task& task, int index) {
            if (change_linkage(path_of(task), static_cast<PathLinkage>(index))) {
                // Once the edit, which clears the last message, is over.
                QTimer::singleShot(0, this, [this] {
                    emit this->document().announced(tr("Fixed pivots and regions are removed when you change "
                                                       "between plane and sphere. Undo restores them."));
                });
            }
        });
    add_flag(
        tr("The path is closed"), [](const Task& task) { return path_of(task).closed; },
        [](Task& task, bool on) { path_of(task).closed = on; });
    only_if(PathFields::when([](const PathTask& task) {
        return task.points.size() <= 10 && PathSet(task).fixes_four_bars(task);
    }));
    add_flag(
        tr("Find every four-bar"),
        [](const Task& task) { return path_of(task).complete.value_or(!path_of(task).fixed_pivots.empty()); },
        [](Task& task, bool on) { path_of(task).complete = on; });
    for (const bool on_sphere : {false, true}) {
        for (const std::size_t index : {0, 1}) {
            only_if(PathFields::when([=](const PathTask& task) {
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
    only_if(PathFields::when([](const PathTask& task) { return task.on_sphere(); }));
    add_numbers(tr("Radius, %1"), "radius",
                {PathFields::number([](auto& task) -> auto& { return task.radius; })});
}

void PathLinkagePage::add_handles(const View& view, std::vector<Handle>& handles) {
    const Task& task = document().design().task;
    const PivotSurface surface = PivotSurface::of(task_traits(task), view.camera).value();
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
             tr("Move pivot"), tr("Drag to move the pivot. Press Delete to let the search place it."), move,
             select, !isHidden() && selected_ == i});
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
            emit document().refused(tr("Two fixed pivots can be given. Drag one, or delete it."));
            return Move();
        }
        Move put = [index](Design& design, const Pointer& at) {
            std::vector<Vec3>& pivots = path_of(design.task).fixed_pivots;
            pivots.resize(index + 1);
            pivots[index] = point_under(design.task, at);
            design.reset_choice();
        };
        document().edit(tr("Add pivot"), [&](Design& design) { put(design, pointer); });
        selected_ = index;
        emit wanted();
        return put;
    };
    return {.name = tr("Fix a pivot"),
            .icon = "fixed-pivot",
            .shortcut = "G",
            .tip = tr("Click where the input pivot must be. A second click places the output pivot."),
            .place = place,
            .views = Views::Both};
}

} // namespace lw
