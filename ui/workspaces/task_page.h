#pragma once

#include "core/format/limits.h"
#include "ui/canvas/tools.h"
#include "ui/document/document.h"
#include "ui/panels/number_table.h"

class QBoxLayout;
class QMenu;

namespace lw {

/// One tab of a workspace: as a rule a table, buttons under it, and the handles of its rows.
class TaskPage : public QWidget {
    Q_OBJECT

public:
    virtual void refresh() = 0;
    virtual void add_handles(const View& /*view*/, std::vector<Handle>& /*handles*/) {}
    virtual void remove_selected() = 0;

    /// To the context menu, if one of its things lies under the pointer. Returns whether one does.
    virtual bool add_actions(QMenu& /*menu*/, const Pointer& /*pointer*/) { return false; }

    /// Whether its handles need marks, since the scene does not show them.
    virtual bool marks_handles() const { return false; }
    /// Its tab is hidden while it does not.
    virtual bool applies() const { return true; }

signals:
    void selection_changed();
    /// One of its handles was taken on the canvas.
    void wanted();
    void tool_wanted(const lw::Tool& tool);

protected:
    explicit TaskPage(Document& document) : document_(document) {}

    /// Lays the page out, and returns the row for its buttons.
    QBoxLayout* build(NumberTable* table);

    /// Pasted rows are then added after the selected one, and not typed over it. `insert` makes room for
    /// them.
    using Insert = std::function<void(std::size_t row, std::size_t count)>;
    void allow_pasting(Insert insert, std::size_t most_rows = limits::rows);

    Document& document() const { return document_; }
    NumberTable& table() const { return *table_; }

    /// Selects a row and brings the page to the front.
    void show_row(std::size_t row);
    bool is_selected(std::size_t row) const;

    /// The selected row. Without one it says that there is none.
    std::optional<std::size_t> row_to_act_on() const;

    /// Deletes the selected row as one undo step, and selects the row that takes its place.
    void remove_row(const QString& step, const std::function<void(Design&, std::size_t row)>& erase,
                    Keep keep = Keep::Follow);

    /// A column of lengths, named with the unit and with decimals that suit the task's size.
    NumberTable::Column length_column(const QString& name) const;

private:
    void paste(const NumberTable::Rows& rows, std::size_t first, std::size_t after);

    Insert insert_;
    std::size_t most_rows_ = 0;
    Document& document_;
    NumberTable* table_ = nullptr;
};

/// Those of a spherical or a spatial task; else null.
auto* space_poses(auto& task) {
    auto* spherical = std::get_if<SphericalMotionTask>(&task);
    auto* spatial = std::get_if<SpatialMotionTask>(&task);
    return spherical != nullptr ? &spherical->poses : spatial != nullptr ? &spatial->poses : nullptr;
}

inline constexpr std::array<double Vec3::*, 3> coordinates{&Vec3::x, &Vec3::y, &Vec3::z};

/// A point's x for column 0, its y for column 1, and in space its z for column 2.
auto& coordinate(auto& point, int column) {
    if constexpr (requires { point.z; }) {
        return point.*coordinates[column];
    } else {
        return column == 0 ? point.x : point.y;
    }
}

/// Copies of the row before, which are valid until their own numbers are written.
template <class Item>
void insert_copies(std::vector<Item>& list, std::size_t index, std::size_t count) {
    list.insert(list.begin() + static_cast<std::ptrdiff_t>(index), count,
                index > 0 ? Item(list[index - 1]) : Item{});
}

void erase_at(auto& list, std::size_t index) {
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
}

} // namespace lw
