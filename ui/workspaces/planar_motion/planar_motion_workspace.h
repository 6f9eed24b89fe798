#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class PivotPage;

class PlanarMotionWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit PlanarMotionWorkspace(Document& document);

    /// No poses, or three poses of the earlier design's linkage.
    static Task starting_task(const Design& earlier);

    std::optional<std::size_t> tool_suggested_at(const Pointer& pointer, const View& view) override;
    std::vector<Quantity> usual_charts() const override;
    QString next_step() const override;
    const Selectable* selectable() const override;

private:
    Document& document_;
    PivotPage* pivots_;
    std::size_t fixed_tool_ = 0;
    std::size_t moving_tool_ = 0;
};

} // namespace lw
