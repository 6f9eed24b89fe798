#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class PathWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit PathWorkspace(Document& document);

    /// Points of the curve that the earlier design's linkage traces, if it has one in the plane.
    static Task starting_task(const Design& earlier);

    std::vector<Quantity> usual_charts() const override { return {Quantity::Error, Quantity::Transmission}; }
    QString next_step() const override;
    const Selectable* selectable() const override;

private:
    Document& document_;
};

} // namespace lw
