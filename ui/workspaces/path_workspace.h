#pragma once

#include "ui/workspaces/paged_workspace.h"

namespace lw {

/// The points of a path, to import, place and edit.
class PathWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit PathWorkspace(Document& document);

    static Task starting_task(const Design& /*earlier*/) { return PathTask{}; }

    QString next_step() const override;
};

} // namespace lw
