#pragma once

#include "ui/canvas/link_grip.h"
#include "ui/canvas/scene_painter.h"
#include "ui/canvas/selection.h"
#include "ui/workspaces/workspace.h"

#include <QPointer>

namespace lw {

/// Shows the study, and turns the mouse into pans, zooms, selections, drags of handles and pulls on links.
class Canvas : public QWidget {
    Q_OBJECT

public:
    Canvas(Document& document, Playback& playback);

    const View& view() const { return view_; }

    Selection& selection() { return selection_; }
    void set_workspace(Workspace* workspace);

    /// The window's commands that the context menu offers too.
    void set_menu_actions(QList<QAction*> for_selection, QList<QAction*> for_background);
    void remove_selected();

    /// How far beside its original a copy is put.
    double paste_offset() const;
    Tool measuring_tool();
    void set_overlays(const Overlays& overlays);
    void set_snapping(bool snaps) { snaps_ = snaps; }

    /// Draws lines, symbols and type so many times larger. The view's pixels grow with them.
    void set_magnification(double factor);

    /// A linkage to show lightly over the chosen one.
    void set_preview(const std::optional<Linkage>& linkage);

    /// The next click uses this tool.
    void set_tool(std::optional<Tool> tool);

    /// For a linkage in space, which is then fitted. Without a camera the view is one that suits the linkage.
    void look_from(std::optional<Camera> camera);

    void fit();
    void zoom(double factor, QPointF about);

signals:
    /// With an empty name when no tool is in hand.
    void tool_changed(const QString& name);
    /// What can be done under the pointer; empty if nothing special.
    void hinted(const QString& hint);
    void pointer_moved(const QString& coordinates);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    static constexpr double grab_radius = 11; ///< In pixels.

    struct Idle {};
    struct Panning {
        Vec2 held; ///< The model point that stays under the pointer.
    };
    struct Orbiting {
        QPointF last;
    };
    struct Boxing {
        Vec2 from;
        Vec2 to;

        Box box() const { return bounds_of(std::array{from, to}); }
    };

    struct Editing {
        Move move;
        Vec2 offset; ///< From the pointer to the handle, so that grabbing does not shift it.
        QPointF pressed_at;
        bool refits = false;
        bool moving = false;
        std::optional<Handle> toggles{}; ///< A click with Shift adds it to the selection, or takes it out.
    };

    Vec2 to_view(QPointF position) const { return Vec2{position.x(), position.y()} / magnification_; }
    Vec2 view_size() const { return to_view(QPointF(width(), height())); }
    Pointer pointer_at(QPointF position, Qt::KeyboardModifiers modifiers = {}) const;
    std::vector<Handle> handles() const;
    std::optional<Handle> own_handle_at(const Pointer& pointer) const; ///< Of the workspace.
    std::optional<Handle> handle_at(const Pointer& pointer) const;
    void select(const Handle& handle, bool toggles);
    void take(const Handle& handle, const Pointer& pointer, QPointF position);
    void select_box(const Box& box, bool toggles);
    void draw_measurement(Stage& stage) const;
    std::optional<LinkGrip> link_at(const Pointer& pointer) const;

    void use_tool(const Tool& tool, const Pointer& pointer, QPointF position);
    /// Whether a press here uses the tool in hand.
    bool tool_acts_at(const Pointer& pointer) const;
    void show_what_was_added();
    void orbit(QPointF by);
    void hover(const Pointer& pointer);
    void nudge(Vec2 steps, Qt::KeyboardModifiers modifiers);
    void set_viewport(const Viewport& viewport);
    void show_new_subject();
    ScenePainter::Frame frame() const {
        return {document_.shared_study(), view_, size(), devicePixelRatioF()};
    }
    Drawing feedback() const;

    Document& document_;
    Playback& playback_;
    QPointer<Workspace> workspace_;
    View view_;
    ScenePainter scene_;
    bool fitted_ = true;                ///< The view is the program's choice, and follows the window's size.
    std::shared_ptr<const Study> seen_; ///< The study before the present one.
    bool in_space_ = false;
    bool camera_is_ours_ = true;
    bool snaps_ = false;
    double magnification_ = 1;
    std::optional<Tool> tool_;
    std::optional<Linkage> preview_;
    std::optional<Pointer> hovering_;
    std::optional<Segment> measured_;
    Selection selection_;
    QList<QAction*> selection_actions_;
    QList<QAction*> background_actions_;
    std::variant<Idle, Panning, Orbiting, Boxing, Editing, LinkGrip> drag_;
};

} // namespace lw
