#pragma once

#include "ui/canvas/tools.h"
#include "ui/document/document.h"
#include "ui/panels/number_table.h"

class QBoxLayout;

namespace lw {

/// One tab of a workspace: as a rule a table, buttons under it, and the handles of its rows.
class TaskPage : public QWidget {
    Q_OBJECT

public:
    virtual void refresh() = 0;
    virtual void add_handles(const View& /*view*/, std::vector<Handle>& /*handles*/) {}
    virtual void remove_selected() = 0;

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

    Document& document() const { return document_; }
    NumberTable& table() const { return *table_; }

    /// Selects a row and brings the page to the front.
    void show_row(std::size_t row);
    bool is_selected(std::size_t row) const;

    /// A column of lengths, named with the unit and with decimals that suit the task's size.
    NumberTable::Column length_column(const QString& name) const;

private:
    Document& document_;
    NumberTable* table_ = nullptr;
};

/// The x of a point for column 0, else its y.
inline double& coordinate(Vec2& point, int column) {
    return column == 0 ? point.x : point.y;
}
inline double coordinate(const Vec2& point, int column) {
    return column == 0 ? point.x : point.y;
}

} // namespace lw
