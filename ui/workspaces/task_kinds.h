#pragma once

#include "ui/workspaces/workspace.h"

namespace lw {

struct TaskKind {
    QString name;
    /// The task to start with. It takes over what it can from the design that was open.
    Task (*starting_task)(const Design& earlier);
    Workspace* (*make_workspace)(Document& document);
};

/// One entry for each alternative of Task, in the same order. This is the window's only list of kinds.
std::array<TaskKind, std::variant_size_v<Task>> task_kinds();

} // namespace lw
