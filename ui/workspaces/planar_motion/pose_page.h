#pragma once

#include "ui/workspaces/pose_list_page.h"

namespace lw {

/// Adds, moves, turns, reorders and deletes the poses of a planar motion.
class PosePage final : public PoseListPage {
    Q_OBJECT

public:
    explicit PosePage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;

    Tool tool();

private:
    const std::vector<TaskPose>& poses() const;
    bool insert(std::size_t index, const Pose2& pose);
    void insert_after_selected() override;
};

} // namespace lw
