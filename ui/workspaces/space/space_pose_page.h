#pragma once

#include "ui/workspaces/pose_list_page.h"

class QComboBox;

namespace lw {

/// Adds, moves and turns the poses of a spherical or a spatial motion. The table shows their positions, or
/// their rotations in one notation.
class SpacePosePage final : public PoseListPage {
    Q_OBJECT

public:
    explicit SpacePosePage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;

    /// The selected pose's arrows and rings.
    void draw_handles(Stage& stage) const;

    Tool tool();

private:
    const std::vector<SpacePose>& poses() const;
    bool on_sphere() const;

    /// Nothing while positions are shown.
    std::optional<Attitude> notation() const;

    std::optional<double> cell(std::size_t row, int column) const;
    void set_cell(std::size_t row, int column, double typed);
    bool insert(std::size_t index, const Pose3& pose);
    void insert_after_selected() override;
    void add_gizmo(std::size_t index, const View& view, std::vector<Handle>& handles);

    QComboBox* shown_;
};

} // namespace lw
