#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// How much each pose matters: its weight, whether it must be met exactly, and how far it may be moved.
class TolerancesPage final : public TaskPage {
    Q_OBJECT

public:
    explicit TolerancesPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;
    bool marks_handles() const override { return true; }

private:
    enum class Column { Position, Angle, Weight, Exact };

    Column column_at(int index) const;
    void set(std::size_t row, Column column, std::optional<double> typed);
    void copy_to_all();
};

} // namespace lw
