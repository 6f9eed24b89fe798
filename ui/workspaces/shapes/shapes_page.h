#pragma once

#include "ui/workspaces/shapes/task_shapes.h"
#include "ui/workspaces/task_page.h"

#include <functional>

class QComboBox;
class QLabel;

namespace lw {

/// The outlines in a planar task, one at a time: of the guided body, of the obstacles and of a sketch's
/// links.
class ShapesPage final : public TaskPage {
    Q_OBJECT

public:
    /// How far a link of the sketch is displaced on the canvas.
    using LinkPlace = std::function<Pose2(LinkId)>;

    explicit ShapesPage(Document& document, LinkPlace link_place = {});

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;
    bool marks_handles() const override { return true; }
    bool applies() const override;

private:
    const Task& task() const { return document().design().task; }
    std::optional<ShapeId> shown() const;
    Pose2 frame_of(ShapeId shape) const;
    Polyline listed_corners() const;
    QString hint() const;
    void show_shape(ShapeId shape);
    void edit(const QString& step, const std::function<void(Task&)>& change);
    void edit_corners(const QString& step, const std::function<void(Polyline&)>& change);
    void fill_new_menu(QMenu& menu);
    void add_link_entries(QMenu& menu, const Mechanism& mechanism);
    Tool rectangle_tool(ShapeId::Kind kind);
    void add_corner();
    void remove_shown();

    LinkPlace link_place_;
    ShapeId wanted_;                ///< It is shown if the task has it.
    std::optional<Polyline> draft_; ///< Typed corners that are no outline yet.
    QComboBox* shapes_;
    QComboBox* blocks_;
    QLabel* hint_;
};

} // namespace lw
