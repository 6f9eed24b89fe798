#include "ui/panels/number_table.h"

#include "core/format/numbers.h"
#include "render/qt_text.h"
#include "ui/panels/typed.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMimeData>

namespace lw {

namespace {

/// Marks the clipboard's text as rows of one of these tables, and holds that table's heading.
constexpr auto rows_format = "application/x-linkwright-rows";

} // namespace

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
                NumberTable::tr("%1, %2: “%3” is not a number such as 12.5 between −10¹² and 10¹², so the "
                                "value was not changed.")
                    .arg(table_.accessibleName() + " " +
                             headerData(index.row(), Qt::Vertical, Qt::DisplayRole).toString(),
                         columns_[index.column()].name, typed.toString().left(30)));
            return false;
        }
        source_.set(index.row(), index.column(), *value);
        return true;
    }

    const Source& source() const { return source_; }
    const std::vector<Column>& columns() const { return columns_; }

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
    setSelectionMode(ContiguousSelection);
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

const NumberTable::Source& NumberTable::source() const {
    return model_->source();
}

std::optional<std::size_t> NumberTable::selected_row() const {
    const QItemSelectionRange rows = selected_rows();
    return selectionModel()->hasSelection() && rows.height() == 1 ? std::optional<std::size_t>(rows.top())
                                                                  : std::nullopt;
}

QItemSelectionRange NumberTable::selected_rows() const {
    const QItemSelection selection = selectionModel()->selection();
    int first = selection.isEmpty() ? 0 : selection.first().top();
    int last = selection.isEmpty() ? model_->rowCount({}) - 1 : first;
    for (const QItemSelectionRange& range : selection) {
        first = std::min(first, range.top());
        last = std::max(last, range.bottom());
    }
    return {model_->index(first, 0), model_->index(last, 0)};
}

QString NumberTable::heading() const {
    QStringList names;
    for (const Column& column : model_->columns()) {
        names.push_back(column.name.simplified());
    }
    return names.join('\t');
}

/// With the heading, as a spreadsheet or the importer takes them.
void NumberTable::copy_rows() {
    const QItemSelectionRange rows = selected_rows();
    QStringList lines{heading()};
    for (int row = rows.top(); rows.isValid() && row <= rows.bottom(); ++row) {
        QStringList cells;
        for (int column = 0; column < model_->columnCount({}); ++column) {
            const std::optional<double> value = source().value(row, column);
            cells.push_back(value ? qt(format_number(*value, 15)) : QString());
        }
        lines.push_back(cells.join('\t'));
    }
    auto* content = new QMimeData;
    content->setText(lines.join('\n') + '\n');
    content->setData(rows_format, heading().toUtf8());
    QApplication::clipboard()->setMimeData(content);
    emit copied(lines.size() - 1);
}

bool NumberTable::can_paste_rows() const {
    const QMimeData* content = QApplication::clipboard()->mimeData();
    return content != nullptr && content->data(rows_format) == heading().toUtf8();
}

void NumberTable::paste_rows() {
    Rows rows;
    for (const QString& line : QApplication::clipboard()->text().split('\n', Qt::SkipEmptyParts).mid(1)) {
        rows.emplace_back();
        for (const QString& cell : line.split('\t')) {
            rows.back().push_back(typed_number(cell));
        }
    }
    const QItemSelectionRange selected = selected_rows();
    emit pasted(rows, std::max(selected.top(), 0), selected.bottom() + 1);
}

void NumberTable::write_rows(std::size_t first, const Rows& rows, std::size_t table_rows) {
    const std::vector<Column> columns = model_->columns();
    for (std::size_t row = first; row < std::min(first + rows.size(), table_rows); ++row) {
        const std::vector<std::optional<double>>& cells = rows[row - first];
        for (int column = 0; column < std::ssize(cells) && column < std::ssize(columns); ++column) {
            if (columns[column].editable && cells[column]) {
                source().set(row, column, *cells[column]);
            } else if (columns[column].editable && columns[column].may_be_empty) {
                source().clear(row, column);
            }
        }
    }
}

void NumberTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copy_rows();
    } else if (event->matches(QKeySequence::Paste) && can_paste_rows()) {
        paste_rows();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void NumberTable::select_row(std::optional<std::size_t> row) {
    // Not `setCurrentIndex`, which would extend the selection while Shift is held for snapping.
    row ? selectionModel()->setCurrentIndex(model_->index(static_cast<int>(*row), 0),
                                            QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows)
        : clearSelection();
}

/// The keys that start a number are also the window's shortcuts for views and steps, and its Copy is of the
/// view.
bool NumberTable::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        const QString typed = key->text();
        const Qt::ItemFlags cell = currentIndex().flags();
        const bool starts_a_number = typed.size() == 1 && QStringLiteral("0123456789.,+-").contains(typed);
        if (key->matches(QKeySequence::Copy) || (key->matches(QKeySequence::Paste) && can_paste_rows()) ||
            (starts_a_number && cell.testFlag(Qt::ItemIsEditable)) ||
            (typed == " " && cell.testFlag(Qt::ItemIsUserCheckable))) {
            event->accept();
            return true;
        }
    }
    return QTableView::event(event);
}

} // namespace lw
