#pragma once

#include "ui/workspaces/task_page.h"

class QListWidget;

namespace lw {

/// Lists every leg of the poses. Those that the designer ticks are in every platform that is proposed.
class LegPage final : public TaskPage {
    Q_OBJECT

public:
    explicit LegPage(Document& document);

    void refresh() override;
    void remove_selected() override;
    bool applies() const override { return !legs_.empty(); }

    /// Shows where the leg under the cursor of the list is.
    void draw_handles(Stage& stage) const;

private:
    void take_ticks();

    std::vector<MeasuredLeg> legs_;
    QListWidget* list_;
};

} // namespace lw
