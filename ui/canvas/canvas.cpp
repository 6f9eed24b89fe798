#include "ui/canvas/canvas.h"

#include "core/drawing/outlines.h"
#include "core/text/tr.h"
#include "core/views/scene.h"
#include "render/paint.h"
#include "ui/style/theme.h"

#include <QEvent>
#include <QPainter>

namespace lw {

Canvas::Canvas(Document& document, Playback& playback)
    : document_(document), playback_(playback), selection_(document) {
    setObjectName("canvas");
    setAccessibleName(tr("Canvas"));
    // Not WA_OpaquePaintEvent: Qt would paint it first, and so wait for the scene that is being prepared.
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(320, 220);
    view_.palette = current_palette();
    view_.camera = front_view;
    connect(&document, &Document::study_changed, this, [this] {
        // With nothing on the canvas under the hand, a view that is the program's own follows the linkage.
        const bool crossed_over =
            is_in_space(document_.study()) != std::exchange(in_space_, is_in_space(document_.study()));
        if (!in_space_) {
            camera_is_ours_ = true;
            view_.camera = front_view;
        }
        (fitted_ || crossed_over) && std::holds_alternative<Idle>(drag_) ? fit() : update();
        show_what_was_added();
        if (isVisible()) {
            scene_.prepare(frame(), playback_.input());
        }
    });
    connect(&document, &Document::subject_changed, this, &Canvas::show_new_subject);
    connect(&document, &Document::replaced, this, [this] { look_from(std::nullopt); });
    connect(&selection_, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::moved, this, qOverload<>(&QWidget::update));
}

void Canvas::set_workspace(Workspace* workspace) {
    workspace_ = workspace;
    selection_.set_selectable(workspace->selectable());
    drag_ = Idle{};
    fitted_ = true;
    set_tool(std::nullopt);
    preview_.reset();
    connect(workspace, &Workspace::tool_wanted, this, [this](const Tool& tool) { set_tool(tool); });
    connect(workspace, &Workspace::handles_changed, this, qOverload<>(&QWidget::update));
}

void Canvas::set_overlays(const Overlays& overlays) {
    view_.overlays = overlays;
    playback_.set_whole_motion(overlays.whole_motion);
    update();
}

void Canvas::set_magnification(double factor) {
    magnification_ = factor;
    fit();
}

void Canvas::set_preview(const std::optional<Linkage>& linkage) {
    preview_ = linkage;
    update();
}

void Canvas::set_tool(std::optional<Tool> tool) {
    tool_ = std::move(tool);
    measured_.reset();
    setCursor(tool_ ? Qt::CrossCursor : Qt::ArrowCursor);
    if (tool_) {
        setFocus(); // for Esc
    }
    if (tool_ && tool_->taken_up) {
        tool_->taken_up();
    }
    emit tool_changed(tool_ ? tool_->name : QString());
    emit hinted(!tool_                   ? QString()
                : tool_->stays_in_hand() ? tr("%1 Press Esc to leave the tool.").arg(tool_->tip)
                                         : tool_->tip);
    update();
}

void Canvas::look_from(std::optional<Camera> camera) {
    camera_is_ours_ = !camera;
    view_.camera = camera.value_or(view_.camera);
    fit();
}

void Canvas::fit() {
    if (camera_is_ours_) {
        view_.camera = usual_camera(document_.study());
    }
    const Box bounds = scene_bounds(document_.study(), view_.camera);
    Viewport viewport = Viewport::fitting(bounds, view_size(), scene_margin(document_.study()));
    if (bounds.empty() || norm(bounds.size()) == 0) {
        constexpr double blank_millimetres_per_pixel = 0.4;
        viewport.pixel = blank_millimetres_per_pixel / millimetres_in(document_.design().unit);
    }
    set_viewport(viewport);
    fitted_ = true;
}

/// The view holds still under the designer's hand, and otherwise moves only if it must.
void Canvas::show_new_subject() {
    const Box bounds = scene_bounds(document_.study(), view_.camera);
    const Box window = view_.viewport.window();
    const bool seen = window.contains(bounds.low()) && window.contains(bounds.high()) &&
                      norm(bounds.size()) > norm(window.size()) / 8;
    if (!document_.in_gesture() && (fitted_ || (!seen && document_.study().motion))) {
        fit();
    }
}

/// What is typed, pasted or added by a command may lie where the designer is not looking.
void Canvas::show_what_was_added() {
    const std::shared_ptr<const Study> before = std::exchange(seen_, document_.shared_study());
    if (fitted_ || !before || document_.in_gesture() || !std::holds_alternative<Idle>(drag_)) {
        return;
    }
    const Box now = bounds_of_task(*seen_, view_.camera);
    Box known = bounds_of_task(*before, view_.camera).widened(view_.viewport.pixel);
    known.include(view_.viewport.window());
    if (!now.empty() && !(known.contains(now.low()) && known.contains(now.high()))) {
        fit();
    }
}

void Canvas::zoom(double factor, QPointF about) {
    Viewport viewport = view_.viewport;
    const Vec2 held = viewport.to_model(to_view(about));
    // Beyond these a pixel is lost in the coordinates' rounding, or numbers outgrow a design file.
    const Interval allowed{1e-11 * std::max(norm(held), document_.study().solution.size), 1e8};
    viewport.pixel = allowed.clamp(viewport.pixel / factor);
    viewport.centre += held - viewport.to_model(to_view(about));
    set_viewport(viewport);
}

void Canvas::set_viewport(const Viewport& viewport) {
    view_.viewport = viewport;
    fitted_ = false;
    update();
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    const Drawing marks = feedback();
    QPainter painter(this);
    scene_.draw(painter, frame(), playback_.input());
    paint(painter, marks, rect());
}

Drawing Canvas::feedback() const {
    Stage stage(view_);
    stage.begin_layer("feedback");
    const Colour accent = view_.palette.input;
    if (preview_) {
        draw_preview(stage, *preview_, view_.palette.ink);
    }
    for (const Handle& handle : handles()) {
        if (handle.selected && selection_.size() < 2) {
            stage.add(Circle{handle.at, stage.px(grab_radius)}, stage.pen(accent, 1.5));
        }
    }
    if (workspace_ && document_.study_is_current()) {
        workspace_->draw_handles(stage, playback_.input());
    }
    selection_.draw(stage);
    draw_measurement(stage);
    if (const auto* boxing = std::get_if<Boxing>(&drag_)) {
        stage.add(rounded_box({boxing->box().centre()}, boxing->box().size() / 2, 0),
                  stage.solid(accent.faded(0.08), accent));
    }
    if (hovering_ && workspace_ && std::holds_alternative<Idle>(drag_) && document_.study_is_current()) {
        const std::optional<Handle> handle = tool_acts_at(*hovering_) ? std::nullopt : handle_at(*hovering_);
        const std::optional<std::size_t> suggested = workspace_->tool_suggested_at(*hovering_, view_);
        const Tool* tool = tool_ ? &*tool_ : suggested ? &workspace_->tools()[*suggested] : nullptr;
        if (handle) {
            stage.add(Circle{handle->at, stage.px(grab_radius + 2)}, stage.solid(accent.faded(0.2)));
        } else if (tool != nullptr && tool->preview) {
            tool->preview(stage, *hovering_);
        }
    }
    Drawing drawing = stage.take();
    drawing.background = {};
    return drawing;
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    view_.viewport.size = view_size();
    fitted_ ? fit() : update();
}

void Canvas::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        view_.palette = current_palette();
        update();
    }
}

} // namespace lw
