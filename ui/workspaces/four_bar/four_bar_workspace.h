#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class FourBarWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit FourBarWorkspace(Document& document);

    /// The earlier design's linkage if it has no sliders, else a crank-rocker.
    static Task starting_task(const Design& earlier);

    /// The joints of the linkage as it stands at the playhead.
    std::vector<Handle> handles(const View& view, double input) override;
    void draw_handles(Stage& stage, double input) override;
    std::vector<Quantity> usual_charts() const override;
    QString next_step() const override;

private:
    Document& document_;
};

} // namespace lw
