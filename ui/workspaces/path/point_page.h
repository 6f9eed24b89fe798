#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// Places, sketches, moves and deletes the points of a path.
class PointPage final : public TaskPage {
    Q_OBJECT

public:
    explicit PointPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;

    Tool point_tool();
    Tool sketch_tool();

private:
    enum class Column { X, Y, Z, Input, Weight };

    const PathTask& task() const;
    Column column_at(int index) const;
    void set(std::size_t row, Column column, std::optional<double> typed);
    bool insert(const Vec3& position);
    void insert_after_selected();
    void time_evenly(bool timed);
};

} // namespace lw
