#pragma once

#include "core/tasks/motion/planar/dyad_space.h"
#include "ui/workspaces/task_page.h"

class QLabel;

namespace lw {

/// Places and moves pivots where the poses leave a choice. Moving a proposed linkage's pivot turns that
/// linkage into the designer's picks.
class PivotPage final : public TaskPage {
    Q_OBJECT

public:
    explicit PivotPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;

    Tool tool(DyadEnd end);

    /// The end whose curve or circle lies under the pointer.
    std::optional<DyadEnd> locus_at(const Pointer& pointer) const;

private:
    /// A row of the table is one end of one dyad.
    struct Row {
        std::size_t dyad;
        DyadEnd end;
    };

    static Row row_at(std::size_t row) { return {row / 2, row % 2 == 0 ? DyadEnd::Fixed : DyadEnd::Moving}; }

    const PlanarMotionTask& task() const;
    const PlanarMotionDetails* details() const;
    const DyadSpace* space();

    /// The pick under the pointer, drawn onto a circle of sliders or a slider point that is close.
    PivotPick pick_at(DyadEnd end, const Pointer& pointer) const;

    /// Moves a pick onto its curve, so that the table and the file hold where the pivot really is.
    PivotPick settled(PivotPick pick);

    /// The edit that puts one end of a listed dyad at a point.
    std::function<void(Design&, Vec2)> mover(Row row);
    bool store(Design& design, std::vector<PivotPick> picks);
    Move place(DyadEnd end, const Pointer& pointer);

    std::vector<PlacedDyad> dyads_;
    std::vector<TaskPose> space_poses_;
    std::unique_ptr<DyadSpace> space_;
    QLabel* state_;
    QWidget* clear_;
};

} // namespace lw
