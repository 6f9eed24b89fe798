#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class BodyPage;
class PivotPage;

class PlanarMotionWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit PlanarMotionWorkspace(Document& document);

    /// No poses, or three poses of the earlier design's linkage.
    static Task starting_task(const Design& earlier);

    void draw_handles(Stage& stage, double input) override;
    std::optional<std::size_t> tool_suggested_at(const Pointer& pointer, const View& view) override;
    QString next_step() const override;

private:
    Document& document_;
    PivotPage* pivots_;
    BodyPage* body_;
};

} // namespace lw
