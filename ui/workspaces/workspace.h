#pragma once

#include "ui/canvas/link_grip.h"
#include "ui/canvas/selectable.h"
#include "ui/canvas/tools.h"
#include "ui/charts/chart_points.h"
#include "ui/document/playback.h"

#include <QWidget>

class QMenu;

namespace lw {

/// All that the window knows of one kind of task: its tables, which are this widget, and its handles and
/// tools. It exists only while the document holds a task of its kind.
class Workspace : public QWidget {
    Q_OBJECT

public:
    /// Called once, before any handle is asked for.
    virtual void use_playback(Playback& /*playback*/) {}

    /// Brings the tables up to date with the document.
    virtual void refresh() = 0;

    /// Asked only while the study is current. `input` is the playhead's.
    virtual std::vector<Handle> handles(const View& view, double input) = 0;

    /// Marks the handles that the scene itself does not show.
    virtual void draw_handles(Stage& /*stage*/, double /*input*/) {}

    /// What can be selected together, if anything.
    virtual const Selectable* selectable() const { return nullptr; }

    /// Set if dragging a link edits the task, and does not just move the playhead.
    virtual std::optional<Handle> pull_by(const LinkGrip& /*grip*/, const Pointer& /*pointer*/) {
        return std::nullopt;
    }

    /// To the context menu, for what lies under the pointer.
    virtual void add_actions(QMenu& /*menu*/, const Pointer& /*pointer*/) {}

    /// What a double click here edits.
    virtual std::optional<CanvasDimension> dimension_at(const Pointer& /*pointer*/) { return std::nullopt; }

    /// Elsewhere a double click uses the first tool, unless the place suggests another.
    const std::vector<Tool>& tools() const { return tools_; }
    virtual std::optional<std::size_t> tool_suggested_at(const Pointer& /*pointer*/, const View& /*view*/) {
        return std::nullopt;
    }

    virtual void remove_selected() = 0;

    /// Set if the task is edited on the charts, which then get more room.
    virtual ChartPoints* chart_points() { return nullptr; }
    virtual std::vector<Quantity> usual_charts() const { return {Quantity::Output, Quantity::Transmission}; }

    /// What a new user could do now.
    virtual QString next_step() const = 0;

signals:
    void handles_changed();
    void tool_wanted(const lw::Tool& tool);

protected:
    /// Returns its place among the tools.
    std::size_t add_tool(Tool tool) {
        tools_.push_back(std::move(tool));
        return tools_.size() - 1;
    }

private:
    std::vector<Tool> tools_;
};

} // namespace lw
