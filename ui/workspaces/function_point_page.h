#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// The table of input–output pairs.
class FunctionPointPage final : public TaskPage {
    Q_OBJECT

public:
    explicit FunctionPointPage(Document& document);

    void refresh() override;
    void remove_selected() override;

private:
    const FunctionTask& task() const;
    void insert_after_selected();
};

} // namespace lw
