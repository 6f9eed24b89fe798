#pragma once

#include "core/tasks/motion/space/space_task_scene.h"
#include "ui/workspaces/task_page.h"

namespace lw {

/// Moves the chosen four-bar's joints where the poses leave a choice, which makes them the designer's picks.
class SpacePivotPage final : public TaskPage {
    Q_OBJECT

public:
    explicit SpacePivotPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;
    bool applies() const override { return !joints_.empty() || has_picks_; }

    /// For a spherical task.
    Tool tool(DyadEnd end);

private:
    /// For each of the two dyads, the pick that is nearest to it, if one is left.
    std::array<std::optional<std::size_t>, 2> owned_picks() const;

    /// The edit that puts one joint somewhere, while the other dyad stays.
    std::function<void(Design&, const Vec3&)> mover(std::size_t row) const;

    std::vector<AdjustableJoint> joints_;
    bool has_picks_ = false;
    QWidget* clear_;
};

/// Those of a spherical or a spatial task.
const std::vector<SpacePick>& picks_of(const Task& task);

/// Sorts them as a file lists them.
void set_picks(Design& design, std::vector<SpacePick> picks);

} // namespace lw
