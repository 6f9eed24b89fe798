#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class FunctionPointPage;

class FunctionWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit FunctionWorkspace(Document& document);

    /// Four points of a gentle curve, with the dial zeros left to the program.
    static Task starting_task(const Design& earlier);

    ChartPoints* chart_points() override;
    std::vector<Quantity> usual_charts() const override;
    QString next_step() const override;

private:
    Document& document_;
    FunctionPointPage* points_;
};

} // namespace lw
