#include "core/drawing/mechanism/vector_overlays.h"
#include "core/format/numbers.h"
#include "core/views/scene.h"
#include "ui/canvas/canvas.h"
#include "ui/style/theme.h"

#include <QContextMenuEvent>
#include <QMenu>

namespace lw {

// The canvas's own tool, and its context menu.

Tool Canvas::measuring_tool() {
    const auto aimed = [this](const Pointer& pointer) {
        const std::optional<Handle> handle = own_handle_at(pointer);
        return handle ? handle->at : pointer.snapped();
    };
    const auto place = [this, aimed](const Pointer& press) -> Move {
        measured_ = {aimed(press), aimed(press)};
        return [this, aimed, from = measured_->start](Design& /*design*/, const Pointer& pointer) {
            measured_ = {from, aimed(pointer)};
            update();
        };
    };
    return {.name = tr("Measure"),
            .icon = "measure",
            .shortcut = "R",
            .tip = tr("Drag from one place to another to measure between them."),
            .place = place,
            .taken_up = [this] { playback_.set_playing(false); },
            .starts_on_handles = true,
            .needs_drag = true};
}

void Canvas::draw_measurement(Stage& stage) const {
    if (!measured_ || measured_->start == measured_->end) {
        return;
    }
    const auto [from, to] = *measured_;
    const Colour colour = stage.palette().fixed_locus;
    const int decimals = decimals_for(view_.viewport.pixel, 2);
    const Vec2 chord = to - from;
    stage.add_line(std::array{from, Vec2{to.x, from.y}, to}, stage.pen(colour, 1, Dash::Dotted));
    draw_arrow(stage, lerp(from, to, 0.5), from, colour);
    draw_arrow(stage, lerp(from, to, 0.5), to, colour);
    stage.add_label(lerp(from, to, 0.5),
                    fmt::format("{}, {}   Δx {}  Δy {}",
                                format_length(norm(chord), document_.design().unit, decimals),
                                format_angle(angle_of(chord)), format_decimal(chord.x, decimals),
                                format_decimal(chord.y, decimals)),
                    stage.palette().ink, {0, 1}, 10);
}

double Canvas::paste_offset() const {
    return pointer_at({}).snapped_length(30 * view_.viewport.pixel);
}

void Canvas::set_menu_actions(QList<QAction*> for_selection, QList<QAction*> for_background) {
    selection_actions_ = std::move(for_selection);
    background_actions_ = std::move(for_background);
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    if (!workspace_ || !std::holds_alternative<Idle>(drag_)) {
        return;
    }
    const Pointer pointer = pointer_at(event->pos());
    QMenu menu(this);
    const bool on_group = selection_.handle_at(pointer, grab_radius).has_value();
    const std::optional<Handle> handle = on_group ? std::nullopt : own_handle_at(pointer);
    if (handle) {
        select(*handle, false);
    }
    if (!on_group && document_.study_is_current()) {
        workspace_->add_actions(menu, pointer);
        menu.addSeparator();
    }
    if (on_group || (handle && selection_.size() > 0)) {
        menu.addActions(selection_actions_);
    }
    if (on_group || (handle && handle->select)) {
        menu.addAction(themed_icon("delete"), tr("Delete"), this, &Canvas::remove_selected);
    }
    const bool on_background = menu.actions().size() <= 1;
    QMenu* tools = on_background ? &menu : menu.addMenu(tr("Add here"));
    for (const Tool& tool : workspace_->tools()) {
        if (!tool.is_stroke && !tool.needs_drag && tool.works_on(is_in_space(document_.study()))) {
            tools->addAction(themed_icon(tool.icon), tool.name, this, [&] { tool.place(pointer); });
        }
    }
    tools->menuAction()->setVisible(!tools->isEmpty());
    if (on_background) {
        menu.addSeparator();
        menu.addActions(background_actions_);
        menu.addAction(themed_icon("fit"), tr("Fit"), this, &Canvas::fit);
    }
    menu.exec(event->globalPos());
}

} // namespace lw
