#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class LegPage;
class SpacePosePage;

class SphericalWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit SphericalWorkspace(Document& document);

    /// Three attitudes to start from.
    static Task starting_task(const Design& earlier);

    QString next_step() const override;

private:
    Document& document_;
};

class SpatialWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit SpatialWorkspace(Document& document);

    /// The poses of a planar motion, or else three to start from.
    static Task starting_task(const Design& earlier);

    void draw_handles(Stage& stage, double input) override;
    std::vector<Quantity> usual_charts() const override;
    QString next_step() const override;

private:
    Document& document_;
    SpacePosePage* poses_;
    LegPage* legs_;
};

} // namespace lw
