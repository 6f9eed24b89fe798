#include "ui/workspaces/space/space_pose_page.h"

#include "core/drawing/outlines.h"
#include "core/math/overloaded.h"
#include "core/tasks/motion/space/space_task_scene.h"
#include "core/text/tr.h"
#include "render/qt_text.h"

#include <QBoxLayout>
#include <QComboBox>

namespace lw {

namespace {

constexpr double ring_reach = 42;  // pixels
constexpr double arrow_reach = 72; // pixels
constexpr std::array<Vec3, 3> unit_axes{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};

SpacePose& pose_of(Design& design, std::size_t index) {
    return (*space_poses(design.task))[index];
}

std::vector<Attitude> notations() {
    std::vector<Attitude> all{AxisAngle{}, Quaternion{}};
    for (const EulerConvention& convention : EulerConvention::all()) {
        all.emplace_back(EulerAngles{convention});
    }
    return all;
}

/// As it stands if it is in that notation already.
Attitude in_notation(const Attitude& attitude, const Attitude& notation) {
    const auto* euler = std::get_if<EulerAngles>(&attitude);
    const bool same = attitude.index() == notation.index() &&
                      (euler == nullptr || euler->convention == std::get<EulerAngles>(notation).convention);
    return same ? attitude : written_like(notation, rotation_of(attitude));
}

struct Number {
    double* value;
    bool is_angle = false;
};

std::vector<Number> numbers_of(Vec3& vector) {
    return {{&vector.x}, {&vector.y}, {&vector.z}};
}

std::vector<Number> numbers_of(Attitude& attitude) {
    using Numbers = std::vector<Number>;
    return std::visit(
        Overloaded{[](AxisAngle& turn) -> Numbers {
                       return {{&turn.axis.x}, {&turn.axis.y}, {&turn.axis.z}, {&turn.angle, true}};
                   },
                   [](Quaternion& q) -> Numbers {
                       return {{&q.w}, {&q.v.x}, {&q.v.y}, {&q.v.z}};
                   },
                   [](EulerAngles& euler) -> Numbers {
                       auto& [first, second, third] = euler.angles;
                       return {{&first, true}, {&second, true}, {&third, true}};
                   }},
        attitude);
}

/// In the pose's own notation, and rounded to what the hand can mean.
void turn_to(SpacePose& pose, const Rotation3& rotation, const Pointer& pointer) {
    pose.attitude = written_like(pose.attitude, rotation);
    for (const Number& number : numbers_of(pose.attitude)) {
        *number.value =
            number.is_angle ? pointer.snapped_angle(*number.value) : std::round(*number.value * 1e4) / 1e4;
    }
}

/// Takes one of the body's axes to the pointer by the least turn.
Move swinging(std::size_t index, const Rotation3& start, const Vec3& axis, const Sphere& reach) {
    return [=](Design& design, const Pointer& pointer) {
        turn_to(pose_of(design, index), rotation_between(axis, pointer.direction_on(reach, axis)) * start,
                pointer);
    };
}

/// About the body's z axis, so that its x axis is seen to point at the pointer.
Move spinning(std::size_t index, const Pose3& frame) {
    return [=](Design& design, const Pointer& pointer) {
        const Projector project(pointer.camera);
        const Vec2 to = pointer.at - project(frame.position);
        const Vec2 x = project.along(frame.rotation.x);
        const Vec2 y = project.along(frame.rotation.y);
        const Vec2 rotor = unit(std::copysign(1.0, cross(x, y)) * Vec2{cross(to, y), cross(x, to)});
        turn_to(pose_of(design, index), frame.rotation * Rotation3::about({0, 0, 1}, rotor), pointer);
    };
}

/// An axis that points at the eye cannot be dragged along.
bool is_seen(const Projector& project, const Vec3& axis) {
    return norm(project.along(axis)) > 0.25;
}

} // namespace

SpacePosePage::SpacePosePage(Document& document) : PoseListPage(document), shown_(new QComboBox) {
    build_list(new NumberTable(
        tr("Pose"), {[this](std::size_t row, int column) { return cell(row, column); },
                     [this](std::size_t row, int column, double typed) { set_cell(row, column, typed); }}));
    shown_->setObjectName("notation");
    shown_->setAccessibleName(tr("What the table shows"));
    shown_->setToolTip(tr("Intrinsic angles turn about the body's axes, which move with each turn. Extrinsic "
                          "angles turn about the fixed axes of the world."));
    if (!on_sphere()) {
        shown_->addItem(tr("Position"), -1);
    }
    int index = 0;
    for (const Attitude& attitude : notations()) {
        const auto* euler = std::get_if<EulerAngles>(&attitude);
        shown_->addItem(euler != nullptr ? tr("Euler angles, %1").arg(qt(euler->convention.name()))
                        : index == 0     ? tr("Axis and angle")
                                         : tr("Quaternion"),
                        index);
        ++index;
    }
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, shown_);
    connect(shown_, &QComboBox::currentIndexChanged, this, &SpacePosePage::refresh);
}

const std::vector<SpacePose>& SpacePosePage::poses() const {
    return *space_poses(document().design().task);
}

bool SpacePosePage::on_sphere() const {
    return std::holds_alternative<SphericalMotionTask>(document().design().task);
}

std::optional<Attitude> SpacePosePage::notation() const {
    static const std::vector<Attitude> all = notations();
    const int index = shown_->currentData().toInt();
    return index >= 0 ? std::optional(all[index]) : std::nullopt;
}

void SpacePosePage::refresh() {
    using Columns = std::vector<NumberTable::Column>;
    const auto columns_of =
        Overloaded{[](const AxisAngle& /*turn*/) -> Columns {
                       return {{"x", 3}, {"y", 3}, {"z", 3}, {tr("angle, °"), 2}};
                   },
                   [](const Quaternion& /*q*/) -> Columns {
                       return {{"w", 3}, {"x", 3}, {"y", 3}, {"z", 3}};
                   },
                   [](const EulerAngles& euler) {
                       Columns columns;
                       for (const std::uint8_t axis : euler.convention.axes) {
                           columns.push_back({tr("about %1, °").arg(QLatin1Char("xyz"[axis])), 2});
                       }
                       return columns;
                   }};
    const std::optional<Attitude> shown = notation();
    table().refresh(poses().size(),
                    shown ? std::visit(columns_of, *shown)
                          : Columns{length_column("x"), length_column("y"), length_column("z")});
}

std::optional<double> SpacePosePage::cell(std::size_t row, int column) const {
    if (row >= poses().size()) {
        return std::nullopt;
    }
    Vec3 position = poses()[row].position;
    const std::optional<Attitude> shown = notation();
    Attitude attitude = in_notation(poses()[row].attitude, shown.value_or(poses()[row].attitude));
    const std::vector<Number> numbers = shown ? numbers_of(attitude) : numbers_of(position);
    const Number& number = numbers[std::min<std::size_t>(column, numbers.size() - 1)];
    return number.is_angle ? degrees(*number.value) : *number.value;
}

void SpacePosePage::set_cell(std::size_t row, int column, double typed) {
    SpacePose pose = poses()[row];
    const std::optional<Attitude> shown = notation();
    pose.attitude = in_notation(pose.attitude, shown.value_or(pose.attitude));
    const Number number = (shown ? numbers_of(pose.attitude) : numbers_of(pose.position))[column];
    *number.value = number.is_angle ? radians(typed) : typed;
    if (!is_rotation(pose.attitude)) {
        emit document().refused(tr("Pose %1: the numbers would all be zero, which is not a direction. Change "
                                   "another of its numbers first.")
                                    .arg(row + 1));
        return;
    }
    document().edit(tr("Edit pose"), [&](Design& design) { pose_of(design, row) = pose; });
}

void SpacePosePage::add_handles(const View& view, std::vector<Handle>& handles) {
    const Projector project(view.camera);
    // A long table has handles only for the selected pose.
    for (std::size_t i = 0; i < poses().size(); ++i) {
        const bool selected = table().selected_row() == i;
        if (poses().size() > most_poses_in_full && !selected) {
            continue;
        }
        const Pose3 frame =
            shown_frame(task_traits(document().design().task).sphere_radius, poses()[i].pose());
        const auto select = [this, i] { show_row(i); };
        const Move in_view = [i, frame](Design& design, const Pointer& pointer) {
            pose_of(design, i).position = pointer.snapped(pointer.level_with(frame.position));
        };
        handles.push_back(
            {project(frame.position), tr("Move pose"),
             on_sphere()
                 ? tr("Drag to move pose %1 over the sphere.").arg(i + 1)
                 : tr("Drag to move pose %1 across the view. Click it for its arrows and turn handles.")
                       .arg(i + 1),
             on_sphere() ? swinging(i, frame.rotation, frame.rotation.z, {{}, norm(frame.position)})
                         : in_view,
             select, is_selected(i)});
        if (on_sphere()) {
            handles.push_back({project(frame.to_world({pose_axis * view.viewport.pixel, 0, 0})),
                               tr("Turn pose"), tr("Drag to turn pose %1 about its dot.").arg(i + 1),
                               spinning(i, frame), select});
        } else if (selected) {
            add_gizmo(i, view, handles);
        }
    }
}

void SpacePosePage::add_gizmo(std::size_t index, const View& view, std::vector<Handle>& handles) {
    const Projector project(view.camera);
    const Pose3 frame = poses()[index].pose();
    const Sphere reach{frame.position, ring_reach * view.viewport.pixel};
    for (std::size_t k = 0; k < unit_axes.size(); ++k) {
        const QLatin1Char name("xyz"[k]);
        const Vec3& axis = unit_axes[k];
        const Vec3 own = frame.rotation(axis);
        if (is_seen(project, own)) {
            handles.push_back({project(frame.position + reach.radius * own), tr("Turn pose"),
                               tr("Drag to swing the pose's own %1 axis.").arg(name),
                               swinging(index, frame.rotation, own, reach)});
        }
        const Vec2 seen = project.along(axis);
        const Vec2 tip = project(frame.position) + arrow_reach * view.viewport.pixel * unit(seen);
        const Move slide = [=](Design& design, const Pointer& pointer) {
            const double to = pointer.snapped_length(dot(frame.position, axis) +
                                                     dot(pointer.at - tip, seen) / squared_norm(seen));
            *numbers_of(pose_of(design, index).position)[k].value = to;
        };
        if (is_seen(project, axis)) {
            handles.push_back({tip, tr("Move pose"),
                               tr("Drag to move the pose along the world's %1 axis.").arg(name), slide});
        }
    }
}

void SpacePosePage::draw_handles(Stage& stage) const {
    const std::optional<std::size_t> row = table().selected_row();
    if (on_sphere() || !row || *row >= poses().size()) {
        return;
    }
    const Palette& palette = stage.palette();
    const Projector project(stage.camera());
    const Pose3 frame = poses()[*row].pose();
    const Vec2 origin = project(frame.position);
    stage.add(Circle{origin, stage.px(ring_reach)}, stage.pen(palette.pose.faded(0.35), 1));
    for (std::size_t k = 0; k < unit_axes.size(); ++k) {
        const std::string name(1, "xyz"[k]);
        if (const Vec2 way = unit(project.along(unit_axes[k])); is_seen(project, unit_axes[k])) {
            const auto at = [&](double along, double across) {
                return origin + stage.px(1) * ((arrow_reach + along) * way + across * perp(way));
            };
            stage.add_line(origin + stage.px(12) * way, at(0, 0), stage.pen(palette.input, 1));
            stage.add(path_through(std::array{at(7, 0), at(-6, 5), at(-6, -5)}, true),
                      stage.solid(palette.input, palette.paper));
            stage.add(Text{at(15, 0), name, stage.px(11)}, palette.input);
        }
        if (const Vec3 own = frame.rotation(unit_axes[k]); is_seen(project, own)) {
            const Vec2 tip = origin + stage.px(ring_reach) * project.along(own);
            stage.add_line(origin, tip, stage.pen(palette.pose, 1.8));
            stage.add(Circle{tip, stage.px(7)}, stage.solid(palette.paper, palette.pose, 1.8));
            stage.add(Text{tip + Vec2{0, stage.px(0.8)}, name, stage.px(10)}, palette.ink);
        }
    }
}

bool SpacePosePage::insert(std::size_t index, const Pose3& pose) {
    SpacePose entry{.attitude = poses().empty() ? Attitude{} : poses().back().attitude,
                    .position = pose.position};
    turn_to(entry, pose.rotation, {});
    return insert_with(index, [&](Design& design) {
        std::vector<SpacePose>& all = *space_poses(design.task);
        all.insert(all.begin() + static_cast<std::ptrdiff_t>(index), entry);
    });
}

/// About half-way to the next pose, or carrying on from the last two. It is tilted off their screw, on which
/// it would make a special task.
void SpacePosePage::insert_after_selected() {
    const std::size_t count = poses().size();
    if (count == 0) {
        insert(0, {});
        return;
    }
    const std::size_t index = std::min(table().selected_row().value_or(count - 1), count - 1);
    const bool last = index + 1 == count;
    const Pose3 here = poses()[index].pose();
    const double step = on_sphere() ? 0 : 50 / millimetres_in(document().design().unit);
    const Pose3 other = count == 1 ? Pose3{rotation_by({0.1, -0.3, 0}), {-step, 0, 0}} * here
                                   : poses()[last ? index - 1 : index + 1].pose();
    const double share = last ? -1 : 0.5;
    const Vec3 turn = share * rotation_vector(other.rotation * here.rotation.inverse());
    insert(index + 1, {rotation_by(turn + 0.2 * norm(turn) * perpendicular_to(turn)) * here.rotation,
                       here.position + share * (other.position - here.position)});
}

Tool SpacePosePage::tool() {
    const auto place = [this](const Pointer& pointer) {
        const std::size_t index = poses().size();
        const Pose3 last = index == 0 ? Pose3{} : poses().back().pose();
        // Turned a little from the last about a new axis, since equal turns make a special task.
        const auto count = static_cast<double>(index);
        const Vec3 axis = on_sphere() ? Vec3{0, 0, 1} : unit(Vec3{std::sin(count), 1, std::cos(2 * count)});
        Pose3 pose{last.rotation * rotation_by(radians(index == 0 ? 0 : 15) * axis),
                   pointer.snapped(pointer.level_with(last.position))};
        if (const auto* task = std::get_if<SphericalMotionTask>(&document().design().task)) {
            const Vec3 under =
                pointer.direction_on({{}, task->radius}, Projector(pointer.camera).toward_eye());
            pose = {rotation_between(pose.rotation.z, under) * pose.rotation, {}};
        }
        if (!insert(index, pose)) {
            return Move();
        }
        return on_sphere()
                   ? spinning(index, shown_frame(task_traits(document().design().task).sphere_radius, pose))
                   : swinging(index, pose.rotation, pose.rotation.x,
                              {pose.position, ring_reach * pointer.viewport.pixel});
    };
    return {.name = tr("Add pose"),
            .icon = "pose",
            .shortcut = "P",
            .tip = tr("Click to place a pose. Keep the button down and drag to turn it."),
            .place = place,
            .views = Views::Space};
}

} // namespace lw
