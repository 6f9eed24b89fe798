#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

class FunctionWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit FunctionWorkspace(Document& document);

    static Task starting_task(const Design& /*earlier*/) { return FunctionTask{}; }

    QString next_step() const override;
};

} // namespace lw
