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

    std::optional<std::size_t> selected_row() const;
    void select_row(std::optional<std::size_t> row);

signals:
    void selection_changed();
    void refused(const QString& reason);

protected:
    bool event(QEvent* event) override;

private:
    class Model;

    Model* model_;
};

} // namespace lw
