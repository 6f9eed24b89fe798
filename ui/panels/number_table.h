#pragma once

#include <QTableView>

#include <functional>
#include <optional>

namespace lw {

/// A table of numbers that stores none: it asks for each cell as it paints, and reports what is typed.
class NumberTable : public QTableView {
    Q_OBJECT

public:
    struct Column {
        QString name;
        int decimals = 2;
        bool editable = true;
        bool may_be_empty = false;
        bool is_flag = false; ///< A check box, for the values 1 and 0.

        bool operator==(const Column&) const = default;
    };

    struct Source {
        std::function<std::optional<double>(std::size_t row, int column)> value;
        std::function<void(std::size_t row, int column, double value)> set;
        std::function<QString(std::size_t row)> row_name{};       ///< The row's number if empty.
        std::function<void(std::size_t row, int column)> clear{}; ///< For the columns that may be empty.
    };

    NumberTable(const QString& name, Source source);

    /// Call when the numbers, their count or the columns have changed.
    void refresh(std::size_t rows, const std::vector<Column>& columns);

    const Source& source() const;

    /// Nothing unless just one is selected.
    std::optional<std::size_t> selected_row() const;
    void select_row(std::optional<std::size_t> row);

    /// Rows of numbers, in which a cell may be empty.
    using Rows = std::vector<std::vector<std::optional<double>>>;

    /// Types them over the rows from `first` on, as far as the table has such cells.
    void write_rows(std::size_t first, const Rows& rows, std::size_t table_rows);

signals:
    /// Rows from a table with the same columns. `first` is the first selected row, and `after` follows the
    /// last.
    void pasted(const lw::NumberTable::Rows& rows, std::size_t first, std::size_t after);
    void copied(std::size_t rows);
    void selection_changed();
    void refused(const QString& reason);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Model;

    /// Without a selection, all.
    QItemSelectionRange selected_rows() const;
    QString heading() const;
    void copy_rows();
    bool can_paste_rows() const;
    void paste_rows();

    Model* model_;
};

} // namespace lw
