#include "core/drawing/grid.h"
#include "core/text/tr.h"
#include "ui/style/theme.h"

// What the canvas does with the mouse and the keys.

#include "core/drawing/mechanism/flat_links.h"
#include "core/views/scene.h"
#include "render/qt_text.h"
#include "ui/canvas/canvas.h"
#include "ui/canvas/dimension_editor.h"

#include <QMenu>
#include <QMouseEvent>

namespace lw {

void Canvas::leaveEvent(QEvent* /*event*/) {
    hovering_.reset();
    emit pointer_moved({});
    if (!tool_) {
        emit hinted({});
    }
    update();
}

Pointer Canvas::pointer_at(QPointF position, Qt::KeyboardModifiers modifiers) const {
    return {view_.viewport.to_model(to_view(position)), view_.viewport,
            snaps_ != modifiers.testFlag(Qt::ShiftModifier), view_.camera};
}

std::vector<Handle> Canvas::handles() const {
    return workspace_ && document_.study_is_current() ? workspace_->handles(view_, playback_.input())
                                                      : std::vector<Handle>{};
}

std::optional<Handle> Canvas::handle_at(const Pointer& pointer) const {
    std::optional<Handle> of_selection = selection_.handle_at(pointer, grab_radius);
    return of_selection ? of_selection : own_handle_at(pointer);
}

void Canvas::select(const Handle& handle, bool toggles) {
    if (handle.select && !toggles) {
        handle.select();
    }
    if (handle.select || toggles) {
        selection_.select_in(Box::around(handle.at, 1e-3 * view_.viewport.pixel * Vec2{1, 1}), toggles);
    }
}

/// A single item is selected in its table too.
void Canvas::select_box(const Box& box, bool toggles) {
    selection_.select_in(box, toggles);
    if (const Polyline places = selection_.selected_places(); places.size() == 1) {
        if (const std::optional<Handle> handle = own_handle_at({places.front(), view_.viewport});
            handle && handle->select) {
            handle->select();
        }
    }
}

void Canvas::take(const Handle& handle, const Pointer& pointer, QPointF position) {
    fitted_ = false;
    document_.begin_gesture(handle.name);
    drag_ = Editing{handle.move, handle.at - pointer.at, position};
}

void Canvas::remove_selected() {
    if (!document_.in_gesture()) {
        selection_.size() > 1 ? selection_.erase() : workspace_->remove_selected();
    }
}

std::optional<Handle> Canvas::own_handle_at(const Pointer& pointer) const {
    std::optional<Handle> nearest;
    double least = grab_radius * view_.viewport.pixel;
    for (Handle& handle : handles()) {
        if (const double gap =
                distance(nearest_on_segment(handle.at - handle.extent, handle.at + handle.extent, pointer.at),
                         pointer.at);
            gap < least) {
            least = gap;
            nearest = std::move(handle);
        }
    }
    return nearest;
}

std::optional<LinkGrip> Canvas::link_at(const Pointer& pointer) const {
    const std::optional<Motion>& motion = document_.study().motion;
    return motion ? grip_at(*motion, view_.camera, playback_.input(), pointer.at,
                            2 * link_radius * view_.viewport.pixel)
                  : std::nullopt;
}

bool Canvas::tool_acts_at(const Pointer& pointer) const {
    return tool_ && (tool_->starts_on_handles || !tool_->stays_in_hand() || !handle_at(pointer));
}

void Canvas::use_tool(const Tool& tool, const Pointer& pointer, QPointF position) {
    fitted_ = false;
    if (!tool.stays_in_hand()) {
        set_tool(std::nullopt);
    }
    document_.begin_gesture(tool.name);
    if (Move move = tool.place(pointer)) {
        drag_ = Editing{std::move(move), {}, position, tool.is_stroke};
    } else {
        document_.end_gesture();
    }
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton || !std::holds_alternative<Idle>(drag_)) {
        return;
    }
    const Pointer pointer = pointer_at(event->position(), event->modifiers());
    const bool left = event->button() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ControlModifier);
    const bool shift = event->modifiers().testFlag(Qt::ShiftModifier);
    if (left && tool_acts_at(pointer)) {
        use_tool(Tool(*tool_), pointer, event->position());
    } else if (const std::optional<Handle> handle = left ? handle_at(pointer) : std::nullopt) {
        const bool may_toggle = shift && selection_.size() > 0;
        if (!may_toggle) {
            select(*handle, false);
        }
        take(*handle, pointer, event->position());
        std::get<Editing>(drag_).toggles = may_toggle ? handle : std::nullopt;
    } else if (const std::optional<LinkGrip> grip = left ? link_at(pointer) : std::nullopt) {
        const std::optional<Handle> pull =
            document_.study_is_current() ? workspace_->pull_by(*grip, pointer) : std::nullopt;
        pull ? take(*pull, pointer, event->position()) : void(drag_ = *grip);
        setCursor(Qt::ClosedHandCursor);
    } else if (left && is_in_space(document_.study()) && !shift) {
        drag_ = Orbiting{event->position()};
    } else if (left && selection_.is_possible()) {
        drag_ = Boxing{pointer.at, pointer.at};
    } else {
        drag_ = Panning{pointer.at};
    }
    update();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    const Pointer pointer = pointer_at(event->position(), event->modifiers());
    const bool left = event->button() == Qt::LeftButton;
    if (left && tool_ && tool_->stays_in_hand()) {
        return; // its first click has used the tool
    }
    if (const std::optional<CanvasDimension> dimension =
            left && !tool_ && workspace_ && document_.study_is_current() ? workspace_->dimension_at(pointer)
                                                                         : std::nullopt) {
        const Vec2 at = magnification_ * view_.viewport.to_pixels(dimension->at);
        edit_dimension(*this, QPointF(at.x, at.y).toPoint(), *dimension, document_);
        return;
    }
    if (!left || tool_ || !workspace_ || workspace_->tools().empty() || handle_at(pointer)) {
        mousePressEvent(event);
        return;
    }
    use_tool(workspace_->tools()[workspace_->tool_suggested_at(pointer, view_).value_or(0)], pointer,
             event->position());
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    Pointer pointer = pointer_at(event->position(), event->modifiers());
    const int decimals = decimals_for(view_.viewport.pixel, 1);
    emit pointer_moved(is_in_space(document_.study()) ? QString()
                                                      : QStringLiteral("x %1   y %2 %3")
                                                            .arg(qt(format_decimal(pointer.at.x, decimals)),
                                                                 qt(format_decimal(pointer.at.y, decimals)),
                                                                 qt(symbol(document_.design().unit))));
    if (auto* editing = std::get_if<Editing>(&drag_)) {
        constexpr double drag_threshold = 3; // a click must not move what it selects
        editing->moving =
            editing->moving || (event->position() - editing->pressed_at).manhattanLength() > drag_threshold;
        pointer.at += editing->offset;
        if (editing->moving && document_.in_gesture()) {
            document_.edit({}, [&, move = editing->move](Design& design) { move(design, pointer); });
        }
    } else if (const auto* panning = std::get_if<Panning>(&drag_)) {
        Viewport viewport = view_.viewport;
        viewport.centre += panning->held - pointer.at;
        set_viewport(viewport);
    } else if (auto* boxing = std::get_if<Boxing>(&drag_)) {
        boxing->to = pointer.at;
        update();
    } else if (auto* orbiting = std::get_if<Orbiting>(&drag_)) {
        orbit(event->position() - std::exchange(orbiting->last, event->position()));
    } else if (const auto* grip = std::get_if<LinkGrip>(&drag_)) {
        if (const std::optional<Motion>& motion = document_.study().motion) {
            playback_.seek(input_for_drag(*motion, *grip, playback_.input(), pointer.at));
        }
    } else {
        hover(pointer);
    }
}

/// About the middle of the linkage, which so stays where it is on the screen.
void Canvas::orbit(QPointF by) {
    constexpr double per_pixel = radians(0.4);
    camera_is_ours_ = false;
    const Vec2 before = scene_bounds(document_.study(), view_.camera).centre();
    view_.camera = {view_.camera.yaw - per_pixel * by.x(),
                    std::clamp(view_.camera.pitch + per_pixel * by.y(), -pi / 2, pi / 2)};
    if (is_in_space(document_.study())) {
        view_.viewport.centre += scene_bounds(document_.study(), view_.camera).centre() - before;
    }
    update();
}

void Canvas::hover(const Pointer& pointer) {
    hovering_ = pointer;
    update();
    if (tool_ || !workspace_) {
        return;
    }
    if (const std::optional<Handle> handle = handle_at(pointer)) {
        setCursor(Qt::SizeAllCursor);
        emit hinted(handle->tip);
    } else if (const std::optional<std::size_t> tool = workspace_->tool_suggested_at(pointer, view_)) {
        setCursor(Qt::CrossCursor);
        emit hinted(tr("Double-click: %1").arg(workspace_->tools()[*tool].name));
    } else {
        const bool on_link = link_at(pointer).has_value();
        setCursor(on_link ? Qt::OpenHandCursor : Qt::ArrowCursor);
        const QString otherwise =
            is_in_space(document_.study())
                ? tr("Drag to orbit, or Shift+drag to pan. Keys 1 to 4 give the standard views.")
                : QString();
        emit hinted(on_link ? tr("Drag a link to move the linkage by hand.") : otherwise);
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!event->buttons().testAnyFlags(Qt::LeftButton | Qt::MiddleButton)) {
        const auto* editing = std::get_if<Editing>(&drag_);
        fitted_ = fitted_ || (editing != nullptr && editing->refits);
        const auto ended = std::exchange(drag_, Idle{});
        document_.end_gesture();
        if (const auto* boxing = std::get_if<Boxing>(&ended)) {
            select_box(boxing->box(), event->modifiers().testFlag(Qt::ShiftModifier));
        } else if (const auto* click = std::get_if<Editing>(&ended);
                   click != nullptr && click->toggles && !click->moving) {
            select(*click->toggles, true);
        }
        hover(pointer_at(event->position(), event->modifiers()));
    }
}

void Canvas::wheelEvent(QWheelEvent* event) {
    constexpr double per_notch = 1.2;
    zoom(std::pow(per_notch, event->angleDelta().y() / 120.0), event->position());
}

void Canvas::nudge(Vec2 steps, Qt::KeyboardModifiers modifiers) {
    Pointer pointer = pointer_at({}, modifiers);
    if (selection_.size() > 1) {
        selection_.transform(
            tr("Move selection"),
            {.shift = (pointer.snaps ? grid_step(view_.viewport) : view_.viewport.pixel) * steps});
        return;
    }
    for (const Handle& handle : handles()) {
        if (handle.selected) {
            pointer.at =
                handle.at + (pointer.snaps ? grid_step(view_.viewport) : view_.viewport.pixel) * steps;
            document_.edit(handle.name, [&](Design& design) { handle.move(design, pointer); });
            return;
        }
    }
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    const auto pressed = [&](Qt::Key key) { return event->key() == key ? 1.0 : 0.0; };
    const Vec2 steps{pressed(Qt::Key_Right) - pressed(Qt::Key_Left),
                     pressed(Qt::Key_Up) - pressed(Qt::Key_Down)};
    if (event->key() == Qt::Key_Escape) {
        if (!document_.in_gesture()) {
            selection_.clear();
        }
        document_.cancel_gesture();
        set_tool(std::nullopt);
    } else if (steps != Vec2{}) {
        nudge(steps, event->modifiers());
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace lw
