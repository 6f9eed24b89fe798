#pragma once

#include "ui/workspaces/workspace.h"

namespace lw {

struct KindEntry {
    QString name;
    std::string_view keyword; ///< Its `kind` in a file.
    /// The task to start with. It takes over what it can from the design that was open.
    Task (*starting_task)(const Design& earlier);
    Workspace* (*make_workspace)(Document& document);
};

/// One entry for each alternative of Task, in the same order. This is the window's only list of kinds.
std::array<KindEntry, std::variant_size_v<Task>> task_kinds();

/// An edit that opens another task. If the one that was open is kept, the designer is told how to get it
/// back.
void change_task(Document& document, const QString& step, const Document::Change& change);

} // namespace lw
