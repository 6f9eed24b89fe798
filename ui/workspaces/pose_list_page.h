#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// Inserts, reorders and deletes poses, in the plane or in space.
class PoseListPage : public TaskPage {
    Q_OBJECT

public:
    void remove_selected() override;

protected:
    using TaskPage::TaskPage;

    QBoxLayout* build_list(NumberTable* table);

    /// False if the design is full. Else `change` puts the pose at that index.
    bool insert_with(std::size_t index, const Document::Change& change);

    virtual void insert_after_selected() = 0;

private:
    std::size_t count() const;
    void shift_selected(int places);
};

} // namespace lw
