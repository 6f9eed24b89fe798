#include "ui/workspaces/shapes/shapes_page.h"

#include "core/drawing/grid.h"
#include "core/fabrication/flat/bending.h"
#include "core/study/building.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMenu>

namespace lw {
namespace {

/// A drag stops where the outline would cross itself.
void set_if_sound(Task& task, ShapeId shape, Polyline corners) {
    if (!fault_of(task, shape, corners)) {
        corners_of(task, shape) = std::move(corners);
    }
}

Vec2 snapped_in(const Pose2& frame, const Pointer& pointer, Vec2 at) {
    return Pointer{frame.to_body(at), pointer.viewport, pointer.snaps}.snapped();
}

} // namespace

ShapesPage::ShapesPage(Document& document, LinkPlace link_place)
    : TaskPage(document), link_place_(std::move(link_place)), shapes_(new QComboBox), blocks_(new QComboBox),
      hint_(new QLabel) {
    const auto value = [this](std::size_t row, int column) {
        const Polyline corners = listed_corners();
        return row < corners.size() ? std::optional(coordinate(corners[row], column)) : std::nullopt;
    };
    const auto set = [this](std::size_t row, int column, double typed) {
        edit_corners(tr("Edit shape"), [&](Polyline& corners) { coordinate(corners[row], column) = typed; });
    };
    QBoxLayout* buttons = build(new NumberTable(tr("Corner"), {value, set}));
    table().setObjectName("corners");
    // An outline is sound only as a whole, so pasted rows take the place of all its corners.
    disconnect(&table(), &NumberTable::pasted, this, nullptr);
    connect(&table(), &NumberTable::pasted, this, [this](const NumberTable::Rows& rows) {
        edit_corners(tr("Paste corners"), [&](Polyline& corners) {
            corners.clear();
            std::ranges::transform(rows, std::back_inserter(corners), [](const auto& row) {
                return Vec2{row.front().value_or(0), row.back().value_or(0)};
            });
        });
    });

    shapes_->setObjectName("shapes");
    shapes_->setAccessibleName(tr("The shape to edit"));
    shapes_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    blocks_->setObjectName("blocks");
    blocks_->setAccessibleName(tr("What the obstacle blocks"));
    blocks_->setToolTip(tr("A wall that the links pass beside blocks only the body."));
    blocks_->addItems({tr("blocks all"), tr("blocks the body"), tr("blocks the links")});
    hint_->setWordWrap(true);
    hint_->setObjectName("shape_hint");
    connect(&document, &Document::design_changed, this, [this] {
        if (std::exchange(draft_, std::nullopt)) {
            refresh();
        }
    });
    auto* top = new QHBoxLayout;
    top->addWidget(shapes_, 1);
    top->addWidget(blocks_);
    qobject_cast<QBoxLayout*>(layout())->insertWidget(1, hint_);
    qobject_cast<QBoxLayout*>(layout())->insertLayout(0, top);
    connect(shapes_, &QComboBox::activated, this,
            [this](int index) { show_shape(shapes_in(task()).at(index)); });
    connect(blocks_, &QComboBox::activated, this, [this](int index) {
        edit(tr("Edit obstacle"), [&](Task& edited) {
            (*obstacles_of(edited))[shown().value().index].blocks = static_cast<Blocks>(index);
        });
    });

    QToolButton* adding = menu_button(tr("New shape…"));
    connect(adding->menu(), &QMenu::aboutToShow, this,
            [this, menu = adding->menu()] { fill_new_menu(*menu); });
    fill_new_menu(*adding->menu());
    buttons->addWidget(adding);
    buttons->addWidget(
        text_button(tr("Remove"), tr("Remove the whole shape"), this, [this] { remove_shown(); }));
    buttons->addStretch();
    buttons->addWidget(icon_button("add", tr("Insert a corner"), this, [this] { add_corner(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the corner"), this, [this] { remove_selected(); }));
}

bool ShapesPage::applies() const {
    return task_traits(task()).space == Space::Planar;
}

std::optional<ShapeId> ShapesPage::shown() const {
    const std::vector<ShapeId> all = shapes_in(task());
    return std::ranges::count(all, wanted_) > 0 ? wanted_
           : all.empty()                        ? std::optional<ShapeId>()
                                                : all.back();
}

Pose2 ShapesPage::frame_of(ShapeId shape) const {
    if (shape.kind == ShapeId::Kind::Link) {
        return link_place_(std::get<SketchTask>(task()).mechanism.outlines[shape.index].link);
    }
    return shape.kind == ShapeId::Kind::Body ? flat(task_traits(task()).region_frame.value_or(Pose3{}))
                                             : Pose2{};
}

Polyline ShapesPage::listed_corners() const {
    const std::optional<ShapeId> shape = shown();
    return draft_.value_or(shape ? corners_of(task(), *shape) : Polyline{});
}

QString ShapesPage::hint() const {
    if (const std::optional<ShapeId> shape = shown()) {
        return draft_                               ? fault_of(task(), *shape, *draft_).value_or(QString())
               : corners_of(task(), *shape).empty() ? tr("Click + to give the body an outline.")
                                                    : QString();
    }
    return has_obstacles(document().design())
               ? tr("The obstacles of the sketch's task count here too. Go back to that task to edit them.")
               : tr("Add an obstacle that the linkage must keep clear of, such as a wall or a frame.");
}

void ShapesPage::show_shape(ShapeId shape) {
    wanted_ = shape;
    draft_.reset();
    refresh();
    emit selection_changed();
}

void ShapesPage::refresh() {
    const std::vector<ShapeId> all = shapes_in(task());
    const std::optional<ShapeId> shape = shown();
    if (!document().in_gesture() || shapes_->count() != std::ssize(all)) {
        shapes_->clear();
        std::ranges::for_each(all, [&](ShapeId one) { shapes_->addItem(name_of(task(), one)); });
    }
    shapes_->setCurrentIndex(static_cast<int>(std::ranges::find(all, shape) - all.begin()));
    shapes_->setVisible(shape.has_value());
    hint_->setText(hint());
    hint_->setVisible(!hint().isEmpty());
    set_warning(*hint_, draft_.has_value());
    const bool is_obstacle = shape && shape->kind == ShapeId::Kind::Obstacle;
    blocks_->setVisible(is_obstacle);
    if (is_obstacle) {
        blocks_->setCurrentIndex(static_cast<int>((*obstacles_of(task()))[shape->index].blocks));
    }
    table().refresh(listed_corners().size(), {length_column("x"), length_column("y")});
}

/// Without obstacles, no shape has a bearing on which linkage is chosen.
void ShapesPage::edit(const QString& step, const std::function<void(Task&)>& change) {
    Task edited = task();
    change(edited);
    document().edit(
        step, [&](Design& design) { design.task = edited; },
        obstacles_of(edited)->empty() ? Keep::Dimensions : Keep::Follow);
}

void ShapesPage::edit_corners(const QString& step, const std::function<void(Polyline&)>& change) {
    const std::optional<ShapeId> shape = shown();
    if (!shape) {
        emit document().refused(tr("Add a shape first."));
        return;
    }
    Polyline corners = listed_corners();
    change(corners);
    // Corners that are typed one by one often cross on the way, so the table keeps them until they are sound.
    draft_ = fault_of(task(), *shape, corners) ? std::optional(corners) : std::nullopt;
    if (!draft_) {
        edit(step, [&](Task& edited) { corners_of(edited, *shape) = corners; });
    }
    refresh();
}

void ShapesPage::fill_new_menu(QMenu& menu) {
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    menu.clear();
    menu.addAction(tr("Obstacle"), this,
                   [this] { emit tool_wanted(rectangle_tool(ShapeId::Kind::Obstacle)); })
        ->setEnabled(obstacles_of(task())->size() < limits::obstacles);
    if (const auto* sketch = std::get_if<SketchTask>(&task())) {
        add_link_entries(menu, sketch->mechanism);
    } else if (std::holds_alternative<PlanarMotionTask>(task())) {
        QMenu* bodies = menu.addMenu(tr("Body"));
        bodies->addAction(tr("Drag a rectangle"), this,
                          [this] { emit tool_wanted(rectangle_tool(ShapeId::Kind::Body)); });
        for (const ReadyShape& ready : ready_bodies()) {
            bodies->addAction(ready.name, this, [this, corners = ready.corners] {
                const double size = round_step_above(0.6 * document().study().solution.size);
                show_shape({});
                edit_corners(tr("Set body shape"), [&](Polyline& body) {
                    body.clear();
                    std::ranges::transform(corners, std::back_inserter(body),
                                           [&](Vec2 corner) { return size * corner; });
                });
            });
        }
    }
}

void ShapesPage::add_link_entries(QMenu& menu, const Mechanism& mechanism) {
    for (const bool is_bent : {false, true}) {
        QMenu* links = menu.addMenu(is_bent ? tr("Bend in a link") : tr("Outline of a link"));
        for (const Link& link : mechanism.links) {
            links->addAction(qt(link.name).replace('&', "&&"), this, [this, id = link.id, is_bent] {
                edit(tr("Add outline"), [&](Task& edited) {
                    Mechanism& sketch = std::get<SketchTask>(edited).mechanism;
                    set_outlines(sketch, {first_outline(sketch, id, is_bent)});
                    wanted_ = {ShapeId::Kind::Link, sketch.outlines.size() - 1};
                });
            });
        }
    }
}

Tool ShapesPage::rectangle_tool(ShapeId::Kind kind) {
    const auto place = [this, kind](const Pointer& pressed) -> Move {
        const bool is_body = kind == ShapeId::Kind::Body;
        wanted_ = {kind, is_body ? 0 : obstacles_of(task())->size()};
        return [shape = wanted_, is_body, frame = frame_of(wanted_),
                start = pressed.at](Design& design, const Pointer& pointer) {
            const Box box = bounds_of(
                std::array{snapped_in(frame, pointer, start), snapped_in(frame, pointer, pointer.at)});
            if (box.size().x > 0 && box.size().y > 0) {
                std::vector<Obstacle>& obstacles = *obstacles_of(design.task);
                obstacles.resize(is_body ? obstacles.size() : shape.index + 1);
                corners_of(design.task,
                           shape) = {box.low(), {box.x.high, box.y.low}, box.high(), {box.x.low, box.y.high}};
            }
        };
    };
    return {.name = tr("Draw shape"),
            .icon = {},
            .shortcut = {},
            .tip = kind == ShapeId::Kind::Body
                       ? tr("Drag a rectangle round the body at its first pose.")
                       : tr("Drag a rectangle. Then move, type or insert its corners."),
            .place = place,
            .starts_on_handles = true,
            .needs_drag = true};
}

void ShapesPage::add_handles(const View& /*view*/, std::vector<Handle>& handles) {
    // Only while its tab is open, as the corners would otherwise get in the way of the task.
    for (const ShapeId shape : isHidden() ? std::vector<ShapeId>{} : shapes_in(task())) {
        const Polyline& corners = corners_of(task(), shape);
        const Pose2 frame = frame_of(shape);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const Move move = [=](Design& design, const Pointer& pointer) {
                Polyline moved = corners_of(design.task, shape);
                moved[i] = snapped_in(frame, pointer, pointer.at);
                set_if_sound(design.task, shape, std::move(moved));
            };
            const auto select = [this, shape, i] {
                show_shape(shape);
                show_row(i);
            };
            handles.push_back({frame.to_world(corners[i]), tr("Edit shape"), tr("Drag to move this corner."),
                               move, select, shape == shown() && is_selected(i)});
        }
        if (shape.kind == ShapeId::Kind::Obstacle) {
            const Move move = [=](Design& design, const Pointer& pointer) {
                const Vec2 shift = snapped_in({}, pointer, pointer.at - centroid(corners));
                std::ranges::transform(corners, corners_of(design.task, shape).begin(),
                                       [&](Vec2 corner) { return corner + shift; });
            };
            handles.push_back({centroid(corners), tr("Move obstacle"), tr("Drag to move the obstacle."), move,
                               [this, shape] { show_shape(shape); }});
        }
    }
}

void ShapesPage::add_corner() {
    std::size_t after = 0;
    edit_corners(tr("Add corner"), [&](Polyline& corners) {
        if (corners.empty()) {
            const double size = round_step_above(0.6 * document().study().solution.size);
            std::ranges::transform(ready_bodies().front().corners, std::back_inserter(corners),
                                   [&](Vec2 corner) { return size * corner; });
            return;
        }
        after = table().selected_row().value_or(corners.size() - 1);
        const Vec2 next = corners.size() > 1 ? corners[(after + 1) % corners.size()]
                                             : corners[0] + document().study().solution.size / 5 * Vec2{1, 0};
        corners.insert(corners.begin() + static_cast<std::ptrdiff_t>(after) + 1,
                       lerp(corners[after], next, 0.5));
    });
    table().select_row(shown() ? std::optional(after + 1) : std::nullopt);
}

void ShapesPage::remove_shown() {
    if (const std::optional<ShapeId> shape = shown()) {
        edit(tr("Remove shape"), [&](Task& edited) { remove_shape(edited, *shape); });
    }
}

void ShapesPage::remove_selected() {
    const std::optional<ShapeId> shape = shown();
    if (const std::optional<std::size_t> row = row_to_act_on(); row && shape) {
        corners_of(task(), *shape).size() <= fewest_corners(task(), *shape)
            ? remove_shown()
            : edit_corners(tr("Delete corner"), [&](Polyline& corners) { erase_at(corners, *row); });
    }
}

} // namespace lw
