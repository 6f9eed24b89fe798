#include "ui/workspaces/space/constraint_page.h"

#include "core/format/limits.h"
#include "core/io/design/design_file.h"
#include "core/tasks/motion/space/space_task_scene.h"
#include "core/tasks/pose_set.h"
#include "core/text/errors.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>
#include <QHeaderView>

namespace lw {

namespace {

std::vector<JointConstraint>& constraints_of(Design& design) {
    return std::get<SpatialMotionTask>(design.task).constraints;
}

std::array<double*, 4> numbers_of(JointConstraint& constraint) {
    if (auto* plane = std::get_if<Plane>(&constraint.surface)) {
        return {&plane->normal.x, &plane->normal.y, &plane->normal.z, &plane->offset};
    }
    auto& sphere = std::get<Sphere>(constraint.surface);
    return {&sphere.centre.x, &sphere.centre.y, &sphere.centre.z, &sphere.radius};
}

/// Stores a surface that is given as it is drawn.
void put(Design& design, std::size_t index, const ShownSurface& surface) {
    auto& task = std::get<SpatialMotionTask>(design.task);
    JointConstraint& constraint = task.constraints[index];
    const Pose3 back = constraint.on == DyadEnd::Moving && !task.poses.empty()
                           ? task.poses.front().pose().inverse()
                           : Pose3{};
    if (surface.normal) {
        constraint.surface = Plane{*surface.normal, -dot(*surface.normal, surface.centre)}.moved_by(back);
    } else {
        constraint.surface = Sphere{back.to_world(surface.centre), surface.radius};
    }
}

} // namespace

ConstraintPage::ConstraintPage(Document& document) : TaskPage(document) {
    const auto value = [this](std::size_t row, int column) -> std::optional<double> {
        if (row >= task().constraints.size()) {
            return std::nullopt;
        }
        JointConstraint constraint = task().constraints[row];
        return *numbers_of(constraint)[column];
    };
    const auto set = [this, &document](std::size_t row, int column, double typed) {
        JointConstraint constraint = task().constraints[row];
        *numbers_of(constraint)[column] = typed;
        try {
            check_task(SpatialMotionTask{{}, {constraint}});
            document.edit(tr("Edit constraint"),
                          [&](Design& design) { constraints_of(design)[row] = constraint; });
        } catch (const InputError& error) {
            emit document.refused((std::holds_alternative<Plane>(constraint.surface) ? tr("The plane %1.")
                                                                                     : tr("The radius %1."))
                                      .arg(qt(error.cause())));
        }
    };
    const auto name = [this](std::size_t row) {
        const JointConstraint constraint =
            row < task().constraints.size() ? task().constraints[row] : JointConstraint{};
        const bool is_plane = std::holds_alternative<Plane>(constraint.surface);
        return constraint.on == DyadEnd::Fixed ? (is_plane ? tr("Fixed\nplane") : tr("Fixed\nsphere"))
                                               : (is_plane ? tr("Moving\nplane") : tr("Moving\nsphere"));
    };
    QBoxLayout* buttons = build(new NumberTable(tr("Constraint"), {value, set, name}));
    table().setObjectName("constraints");
    table().setToolTip(tr("A plane is x·X + y·Y + z·Z + d = 0. A sphere has the centre x, y, z and the "
                          "radius r. Moving ones are in the body's coordinates."));
    table().verticalHeader()->setDefaultSectionSize(2 * fontMetrics().height() + 8);
    auto* add_button = menu_button(tr("Add…"));
    add_button->menu()->addAction(tr("A plane for the fixed joints"), this,
                                  [this] { add(DyadEnd::Fixed, true); });
    add_button->menu()->addAction(tr("A plane for the moving joints"), this,
                                  [this] { add(DyadEnd::Moving, true); });
    add_button->menu()->addAction(tr("A sphere for the fixed joints"), this,
                                  [this] { add(DyadEnd::Fixed, false); });
    add_button->menu()->addAction(tr("A sphere for the moving joints"), this,
                                  [this] { add(DyadEnd::Moving, false); });
    buttons->addWidget(add_button);
    buttons->addWidget(
        icon_button("delete", tr("Delete the constraint"), this, [this] { remove_selected(); }));
    buttons->addStretch();
}

const SpatialMotionTask& ConstraintPage::task() const {
    return std::get<SpatialMotionTask>(document().design().task);
}

void ConstraintPage::refresh() {
    const int decimals = std::min(length_column({}).decimals, 2);
    table().refresh(task().constraints.size(), {{"x", 2}, {"y", 2}, {"z", 2}, {tr("d or r"), decimals}});
}

/// Beside the poses, and each one somewhere else, since two alike would count as one.
void ConstraintPage::add(DyadEnd on, bool is_plane) {
    const std::size_t index = task().constraints.size();
    if (index >= limits::picks) {
        emit document().refused(tr("A design holds at most %1 constraints.").arg(limits::picks));
        return;
    }
    const std::vector<Pose3> poses = plain_poses(task().poses);
    const double size = task_size(poses);
    const Vec3 side = std::array{Vec3{0, 1, 0}, Vec3{1, 0, 0}, Vec3{0, 0, 1}}[index % 3];
    const Vec3 near = on == DyadEnd::Moving && !poses.empty()
                          ? poses.front().position - 0.5 * size * side
                          : centroid(positions_of({}, poses)) - 2 * size * side;
    document().edit(tr("Add constraint"), [&](Design& design) {
        constraints_of(design).push_back({on, Plane{}});
        put(design, index, {near, 2 * size, is_plane ? std::optional(side) : std::nullopt});
        design.reset_choice();
    });
    show_row(index);
}

void ConstraintPage::add_handles(const View& view, std::vector<Handle>& handles) {
    const Projector project(view.camera);
    for (std::size_t i = 0; i < task().constraints.size(); ++i) {
        const ShownSurface surface = shown_surface(task(), task().constraints[i]);
        const auto select = [this, i] { show_row(i); };
        const Move move = [i, surface](Design& design, const Pointer& pointer) {
            put(design, i,
                {pointer.snapped(pointer.level_with(surface.centre)), surface.radius, surface.normal});
        };
        handles.push_back({project(surface.centre), tr("Move constraint"),
                           tr("Drag to move the surface on which the joints must lie."), move, select,
                           is_selected(i)});
        if (surface.normal) {
            const Sphere reach{surface.centre, pose_axis * view.viewport.pixel};
            const Move tilt = [i, reach, normal = *surface.normal](Design& design, const Pointer& pointer) {
                put(design, i, {reach.centre, 1, pointer.direction_on(reach, normal)});
            };
            handles.push_back({project(reach.centre + reach.radius * *surface.normal), tr("Tilt constraint"),
                               tr("Drag to tilt the plane."), tilt, select});
        } else {
            const Move resize = [i, surface](Design& design, const Pointer& pointer) {
                const double radius =
                    pointer.snapped_length(distance(pointer.level_with(surface.centre), surface.centre));
                put(design, i, {surface.centre, std::max(radius, pointer.viewport.pixel)});
            };
            handles.push_back({project(surface.centre) + Vec2{surface.radius, 0}, tr("Resize constraint"),
                               tr("Drag to resize the sphere."), resize, select});
        }
    }
}

void ConstraintPage::remove_selected() {
    remove_row(tr("Delete constraint"), [](Design& design, std::size_t row) {
        erase_at(constraints_of(design), row);
        design.reset_choice();
    });
}

} // namespace lw
