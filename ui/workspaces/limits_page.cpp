#include "ui/workspaces/limits_page.h"

#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {

namespace {

auto& region_of(auto& task, DyadEnd end) {
    return end == DyadEnd::Fixed ? requirements_of(task)->fixed_region : requirements_of(task)->moving_region;
}

/// Rounded as a dragged number is. Nothing beside a sphere.
std::optional<Vec3> corner_under(const Design& design, const Pointer& pointer, Vec2 at, DyadEnd end) {
    const PivotSurface surface = PivotSurface::of(task_traits(design.task), pointer.camera).value();
    const std::optional<Vec3> point = surface.under(at, end);
    return point && !surface.on_sphere() ? pointer.snapped(*point) : point;
}

FormPage::Number field_of(std::optional<double> Requirements::*field) {
    return {[=](const Task& task) { return requirements_of(task)->*field; },
            [=](Task& task, std::optional<double> value) { requirements_of(task)->*field = value; },
            LimitsPage::tr("any")};
}

} // namespace

RequirementsForm::RequirementsForm(Document& document) : FormPage(document) {
    add_flag(
        tr("The input must turn fully"), [](const Task& task) { return requirements_of(task)->input_crank; },
        [](Task& task, bool on) { requirements_of(task)->input_crank = on; });
    add_flag(
        tr("Require μ ≥ the limit"),
        [](const Task& task) { return requirements_of(task)->min_transmission.has_value(); },
        [&document](Task& task, bool on) {
            requirements_of(task)->min_transmission =
                on ? std::optional(document.design().least_transmission()) : std::nullopt;
        });
    only_if(
        [](const Task& task) { return link_choice_of(task) != nullptr || requirements_of(task)->pins_only; });
    add_flag(
        tr("Pins only, no sliders"), [](const Task& task) { return requirements_of(task)->pins_only; },
        [](Task& task, bool on) { requirements_of(task)->pins_only = on; });
    only_if(
        [](const Task& task) { return link_choice_of(task) != nullptr || requirements_of(task)->buildable; });
    add_flag(
        tr("The parts must stack"), [](const Task& task) { return requirements_of(task)->buildable; },
        [](Task& task, bool on) { requirements_of(task)->buildable = on; });
    only_if([](const Task& task) { return link_choice_of(task) != nullptr && !obstacles_of(task)->empty(); });
    Number clearance = field_of(&Requirements::min_clearance);
    clearance.if_empty = "0";
    add_numbers(tr("Least clearance, %1"), "min_clearance", {clearance});
    only_if([](const Task& task) { return std::holds_alternative<SphericalMotionTask>(task); });
    add_numbers(tr("Radius, %1"), "radius",
                {FieldsOf<SphericalMotionTask>::number([](auto& task) -> auto& { return task.radius; })});
    only_if([](const Task& task) { return std::holds_alternative<PathTask>(task); });
    add_numbers(tr("Greatest speed ratio"), "max_speed_ratio", {field_of(&Requirements::max_speed_ratio)});
    only_if({});
    add_numbers(tr("Greatest link ratio"), "max_ratio", {field_of(&Requirements::max_ratio)});
    add_numbers(tr("Greatest length, %1"), "max_length", {field_of(&Requirements::max_length)});
}

LimitsPage::LimitsPage(Document& document)
    : TaskPage(document), form_(new RequirementsForm(document)), buttons_(new QWidget) {
    const auto value = [this, &document](std::size_t row, int column) {
        const std::optional<Corner> corner = corner_at(row);
        return corner ? std::optional(region_of(document.design().task, corner->end)[corner->index].*
                                      coordinates[column])
                      : std::nullopt;
    };
    const auto set = [this, &document](std::size_t row, int column, double typed) {
        document.edit(tr("Edit region"), [&, corner = corner_at(row).value()](Design& design) {
            Vec3& point = region_of(design.task, corner.end)[corner.index];
            Vec3 moved = point;
            moved.*coordinates[column] = typed;
            point = task_traits(design.task).sphere_radius && norm(moved) == 0 ? point : moved;
        });
    };
    const auto name = [this](std::size_t row) {
        const Corner corner = corner_at(row).value_or(Corner{});
        return (corner.end == DyadEnd::Fixed ? tr("Fixed %1") : tr("Moving %1")).arg(corner.index + 1);
    };
    build(new NumberTable(tr("Corner"), {value, set, name}))->addWidget(buttons_);
    table().setObjectName("regions");
    table().setMinimumHeight(5 * fontMetrics().height());
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, form_);
    qobject_cast<QBoxLayout*>(layout())->setStretchFactor(&table(), 1);
    form_->fit_height(6);

    auto* draw = menu_button(tr("Draw a region…"));
    draw->menu()->addAction(tr("For the fixed pivots"), this,
                            [this] { emit tool_wanted(region_tool(DyadEnd::Fixed)); });
    draw->menu()->addAction(tr("For the moving pivots"), this,
                            [this] { emit tool_wanted(region_tool(DyadEnd::Moving)); });
    auto* row = new QHBoxLayout(buttons_);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(2);
    row->addWidget(draw);
    row->addWidget(icon_button("add", tr("Insert a corner"), this, [this] { add_corner(); }));
    row->addWidget(icon_button("delete",
                               tr("Delete the corner, or the whole region if only three corners are left"),
                               this, [this] { remove_selected(); }));
    row->addStretch();
    if (!PivotSurface::of(task_traits(document.design().task), {})) {
        buttons_->hide();
        table().hide();
        qobject_cast<QBoxLayout*>(layout())->addStretch();
    }
}

std::optional<LimitsPage::Corner> LimitsPage::corner_at(std::size_t row) const {
    const Requirements& require = *requirements_of(document().design().task);
    const std::size_t fixed = require.fixed_region.size();
    if (row >= fixed + require.moving_region.size()) {
        return std::nullopt;
    }
    return row < fixed ? Corner{DyadEnd::Fixed, row} : Corner{DyadEnd::Moving, row - fixed};
}

void LimitsPage::refresh() {
    const Task& task = document().design().task;
    form_->refresh();
    table().refresh(region_of(task, DyadEnd::Fixed).size() + region_of(task, DyadEnd::Moving).size(),
                    task_traits(task).sphere_radius
                        ? std::vector<NumberTable::Column>{{"x", 3}, {"y", 3}, {"z", 3}}
                        : std::vector{length_column("x"), length_column("y")});
}

void LimitsPage::add_handles(const View& view, std::vector<Handle>& handles) {
    const Task& task = document().design().task;
    // Only while its tab is open, as the corners would otherwise get in the way of the pivots.
    for (std::size_t row = 0; corner_at(row) && !isHidden(); ++row) {
        const Corner corner = corner_at(row).value();
        const Move move = [corner](Design& design, const Pointer& pointer) {
            Vec3& point = region_of(design.task, corner.end)[corner.index];
            point = corner_under(design, pointer, pointer.at, corner.end).value_or(point);
        };
        handles.push_back({PivotSurface::of(task_traits(task), view.camera)
                               ->shown(region_of(task, corner.end)[corner.index], corner.end),
                           tr("Edit region"), tr("Drag to move this corner of the region."), move,
                           [this, row] { show_row(row); }, is_selected(row)});
    }
}

Tool LimitsPage::region_tool(DyadEnd end) {
    const auto place = [end](const Pointer& pressed) -> Move {
        return [end, from = pressed.at](Design& design, const Pointer& pointer) {
            PivotRegion corners;
            for (const Vec2 at : {from, Vec2{pointer.at.x, from.y}, pointer.at, Vec2{from.x, pointer.at.y}}) {
                if (const std::optional<Vec3> corner = corner_under(design, pointer, at, end)) {
                    corners.push_back(*corner);
                }
            }
            if (corners.size() >= 3) {
                region_of(design.task, end) = std::move(corners);
            }
        };
    };
    return {.name = tr("Draw region"),
            .icon = {},
            .shortcut = {},
            .tip = end == DyadEnd::Fixed
                       ? tr("Drag a rectangle around the area where the fixed pivots may be.")
                       : tr("Drag a rectangle around the area where the moving pivots may be at the start."),
            .place = place};
}

void LimitsPage::add_corner() {
    const std::size_t row = table().selected_row().value_or(0);
    const std::optional<Corner> corner = corner_at(row);
    if (!corner || region_of(document().design().task, corner->end).size() >= limits::corners) {
        emit document().refused(
            tr("Draw a region first. It may have up to %1 corners.").arg(limits::corners));
        return;
    }
    document().edit(tr("Add corner"), [&](Design& design) {
        PivotRegion& region = region_of(design.task, corner->end);
        region.insert(region.begin() + static_cast<std::ptrdiff_t>(corner->index) + 1,
                      0.5 * (region[corner->index] + region[(corner->index + 1) % region.size()]));
    });
    table().select_row(row + 1);
}

void LimitsPage::remove_selected() {
    remove_row(tr("Delete corner"), [&](Design& design, std::size_t row) {
        const Corner corner = corner_at(row).value();
        PivotRegion& region = region_of(design.task, corner.end);
        erase_at(region, corner.index);
        region.resize(region.size() < 3 ? 0 : region.size());
    });
}

} // namespace lw
