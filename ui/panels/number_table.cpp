#include "ui/panels/number_table.h"

#include "core/model/numbers.h"
#include "ui/panels/typed.h"
#include "ui/qt_text.h"

#include <QHeaderView>
#include <QKeyEvent>

namespace lw {

class NumberTable::Model final : public QAbstractTableModel {
public:
    Model(NumberTable& table, Source source)
        : QAbstractTableModel(&table), table_(table), source_(std::move(source)) {}

    int rowCount(const QModelIndex& /*parent*/) const override { return rows_; }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(columns_.size());
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        if (index.isValid() && columns_[index.column()].is_flag) {
            return QAbstractTableModel::flags(index) | Qt::ItemIsUserCheckable;
        }
        const bool editable =
            index.isValid() && columns_[index.column()].editable &&
            (columns_[index.column()].may_be_empty || source_.value(index.row(), index.column()));
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable);
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role == Qt::TextAlignmentRole) {
            return static_cast<int>(Qt::AlignVCenter |
                                    (orientation == Qt::Horizontal ? Qt::AlignRight : Qt::AlignLeft));
        }
        if (role != Qt::DisplayRole || section >= (orientation == Qt::Horizontal ? columnCount({}) : rows_)) {
            return {};
        }
        if (orientation == Qt::Horizontal) {
            return columns_[section].name;
        }
        return source_.row_name ? source_.row_name(section) : QString::number(section + 1);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        constexpr int typed_digits = 12;
        if (role == Qt::TextAlignmentRole) {
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        }
        if (columns_[index.column()].is_flag) {
            return role == Qt::CheckStateRole
                       ? QVariant(source_.value(index.row(), index.column()) > 0 ? Qt::Checked
                                                                                 : Qt::Unchecked)
                       : QVariant();
        }
        if (role != Qt::DisplayRole && role != Qt::EditRole) {
            return {};
        }
        const std::optional<double> value = source_.value(index.row(), index.column());
        if (!value) {
            return role == Qt::EditRole ? QString("") : QStringLiteral("–");
        }
        return qt(role == Qt::EditRole ? format_number(*value, typed_digits)
                                       : format_decimal(*value, columns_[index.column()].decimals));
    }

    bool setData(const QModelIndex& index, const QVariant& typed, int role) override {
        if (role == Qt::CheckStateRole) {
            source_.set(index.row(), index.column(), typed.toInt() == Qt::Checked ? 1 : 0);
            return true;
        }
        if (typed == data(index, Qt::EditRole)) {
            return false; // leaving a cell as it was must not round its number
        }
        if (typed.toString().trimmed().isEmpty() && columns_[index.column()].may_be_empty) {
            source_.clear(index.row(), index.column());
            return true;
        }
        const std::optional<double> value = typed_number(typed.toString());
        if (!value) {
            emit table_.refused(
                NumberTable::tr(
                    "%1, %2: “%3” is not a number such as 12.5 within ±10¹², so the value stays as it was.")
                    .arg(table_.accessibleName() + " " +
                             headerData(index.row(), Qt::Vertical, Qt::DisplayRole).toString(),
                         columns_[index.column()].name, typed.toString().left(30)));
            return false;
        }
        source_.set(index.row(), index.column(), *value);
        return true;
    }

    void refresh(int rows, const std::vector<Column>& columns) {
        if (rows != rows_ || columns.size() != columns_.size()) {
            beginResetModel();
            rows_ = rows;
            columns_ = columns;
            endResetModel();
        } else if (columns != columns_) {
            columns_ = columns;
            emit headerDataChanged(Qt::Horizontal, 0, columnCount({}) - 1);
        }
    }

private:
    NumberTable& table_;
    Source source_;
    int rows_ = 0;
    std::vector<Column> columns_;
};

NumberTable::NumberTable(const QString& name, Source source) : model_(new Model(*this, std::move(source))) {
    setAccessibleName(name);
    setModel(model_);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    // Not on a click of the selected cell: that comes late, and would select what has been typed by then.
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setShowGrid(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 9);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setMinimumWidth(26);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &NumberTable::selection_changed);
}

void NumberTable::refresh(std::size_t rows, const std::vector<Column>& columns) {
    model_->refresh(static_cast<int>(rows), columns);
    viewport()->update();
    verticalHeader()->viewport()->update();
}

std::optional<std::size_t> NumberTable::selected_row() const {
    const QItemSelection selection = selectionModel()->selection();
    return selection.isEmpty() ? std::nullopt : std::optional<std::size_t>(selection.first().top());
}

void NumberTable::select_row(std::optional<std::size_t> row) {
    row ? setCurrentIndex(model_->index(static_cast<int>(*row), 0)) : clearSelection();
}

/// The keys that start a number are also the window's shortcuts for views and steps.
bool NumberTable::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const QString typed = static_cast<QKeyEvent*>(event)->text();
        const Qt::ItemFlags cell = currentIndex().flags();
        const bool starts_a_number = typed.size() == 1 && QStringLiteral("0123456789.,+-").contains(typed);
        if ((starts_a_number && cell.testFlag(Qt::ItemIsEditable)) ||
            (typed == " " && cell.testFlag(Qt::ItemIsUserCheckable))) {
            event->accept();
            return true;
        }
    }
    return QTableView::event(event);
}

} // namespace lw
