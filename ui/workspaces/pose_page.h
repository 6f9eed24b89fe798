#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// Adds, moves, turns, reorders and deletes the poses of a planar motion.
class PosePage final : public TaskPage {
    Q_OBJECT

public:
    explicit PosePage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;

    Tool tool();

private:
    const std::vector<TaskPose>& poses() const;
    bool insert(std::size_t index, const Pose2& pose);
    void insert_after_selected();
    void shift_selected(int places);
};

} // namespace lw
