#include "ui/import/table_dialog.h"

#include "core/io/import/ambiguous_table.h"
#include "core/io/import/import.h"
#include "core/tasks/path/measure_path.h"
#include "core/text/text.h"
#include "render/qt_text.h"
#include "ui/style/theme.h"
#include "ui/workspaces/task_kinds.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>

namespace lw {
namespace {

constexpr int role_row = 0;
constexpr int unit_row = 1;
constexpr int first_data_row = 2;

/// Advice on command-line options is no use here, where the boxes above do the same.
QString for_the_window(const InputError& error) {
    const auto* doubt = dynamic_cast<const AmbiguousTable*>(&error);
    const std::array advice{TableDialog::tr("%1, or choose above what each column holds."),
                            TableDialog::tr("%1: choose it above."),
                            TableDialog::tr("%1: say which under “Decimal mark”."),
                            TableDialog::tr("%1, or choose under “use as” above.")};
    return capitalised(
        doubt != nullptr ? advice[static_cast<std::size_t>(doubt->choice())].arg(qt(doubt->without_advice()))
                         : qt(error.what()) + ".");
}

std::vector<Measure> measures_for(Role role) {
    if (dimension_of(role) == Dimension::Length) {
        return {Measure{}, Unit::Millimetre, Unit::Centimetre, Unit::Metre, Unit::Inch, OtherUnit::Pixel};
    }
    if (dimension_of(role) == Dimension::Angle) {
        return {Measure{}, AngleUnit::Degree, AngleUnit::Radian};
    }
    return {Measure{}};
}

QString name_of(const Measure& measure) {
    if (const auto* unit = std::get_if<Unit>(&measure)) {
        return qt(symbol(*unit));
    }
    if (const auto* angle = std::get_if<AngleUnit>(&measure)) {
        return *angle == AngleUnit::Degree ? TableDialog::tr("degrees") : TableDialog::tr("radians");
    }
    return measure == Measure{OtherUnit::Pixel} ? TableDialog::tr("pixels") : TableDialog::tr("not stated");
}

/// What the import will do to the design that is open.
QString effect_of(const Task& imported, const Design& open) {
    const KindEntry kind = task_kinds()[imported.index()];
    if (imported.index() == open.task.index()) {
        return TableDialog::tr("They replace the rows of the task. Undo restores the old rows.");
    }
    return (open.kept_task(kind.keyword) != nullptr
                ? TableDialog::tr("They replace the rows of the task “%1”, which is kept in this design but "
                                  "is not shown now. Undo restores the old rows.")
                : TableDialog::tr("They become a new task, “%1”. The current task is kept in the design."))
        .arg(kind.name);
}

} // namespace

TableDialog::TableDialog(Table table, const QString& source, const Design& open, QWidget* parent)
    : QDialog(parent), table_(std::move(table)), open_(open), kind_(new QComboBox), unit_(new QComboBox),
      decimal_(new QComboBox), euler_(new QComboBox),
      timed_(new QCheckBox(tr("Use the &time column as the crank's timing"))), sweep_(new QSpinBox),
      preview_(new QTableWidget), message_(new QLabel) {
    setWindowTitle(tr("Import %1").arg(source));
    kind_->setObjectName("table_kind");
    kind_->addItems({tr("Poses"), tr("Input–output pairs"), tr("Points of a path"),
                     tr("Orientations on a sphere"), tr("Poses in space")});
    for (const Unit unit : all_units) {
        unit_->addItem(qt(symbol(unit)));
    }
    unit_->setCurrentIndex(static_cast<int>(open.unit));
    decimal_->setObjectName("decimal");
    decimal_->addItems({tr("Automatic"), tr("Point"), tr("Comma")});
    message_->setObjectName("table_message");
    message_->setWordWrap(true);
    message_->setTextFormat(Qt::PlainText);
    message_->setMinimumHeight(3 * fontMetrics().height());
    message_->setAlignment(Qt::AlignTop);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);

    auto* top = new QHBoxLayout;
    const auto add_choice = [&](const QString& name, QComboBox* box) {
        auto* label = new QLabel(name);
        label->setBuddy(box);
        top->addWidget(label);
        top->addWidget(box);
        top->addSpacing(12);
    };
    add_choice(tr("The &rows are"), kind_);
    add_choice(tr("&Lengths without a unit are in"), unit_);
    add_choice(tr("&Decimal mark"), decimal_);
    top->addStretch();
    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    euler_->setObjectName("euler");
    euler_->setAccessibleName(tr("Convention of the Euler angles"));
    for (const EulerConvention& convention : EulerConvention::all()) {
        euler_->addItem(tr("Euler angles are %1").arg(qt(convention.name())));
    }
    euler_->setPlaceholderText(tr("Choose the convention of the Euler angles"));
    euler_->setCurrentIndex(-1);
    connect(euler_, &QComboBox::currentIndexChanged, this, &TableDialog::refresh);
    column->addWidget(euler_);
    timed_->setObjectName("timed");
    sweep_->setAccessibleName(tr("The angle that the crank turns along the path"));
    sweep_->setRange(1, 360);
    sweep_->setValue(180);
    sweep_->setPrefix(tr("The crank turns through") + " ");
    sweep_->setSuffix("°");
    auto* timing = new QHBoxLayout;
    timing->addWidget(timed_);
    timing->addWidget(sweep_);
    timing->addStretch();
    connect(timed_, &QCheckBox::toggled, this, &TableDialog::refresh);
    connect(sweep_, &QSpinBox::valueChanged, this, &TableDialog::refresh);
    column->addLayout(timing);
    column->addWidget(preview_, 1);
    column->addWidget(message_);
    column->addWidget(buttons);
    import_->setDefault(true);
    resize(860, 500);
    fill_preview();

    try {
        mapping_ = guess_mapping(table_, std::nullopt);
    } catch (const InputError&) {
        const auto* same = std::find_if(all_table_kinds.begin(), all_table_kinds.end(), [&](TableKind kind) {
            return kind_name(kind) == kind_of(open.task);
        });
        const TableKind kind = same == all_table_kinds.end() ? TableKind::PlanarMotion : *same;
        guess(kind == TableKind::PlanarMotion && table_.columns == 2 ? TableKind::Path : kind);
        mapping_.notes.push_back(
            tr("The table does not say what its rows are, so check the choice above.").toStdString());
    }
    kind_->setCurrentIndex(static_cast<int>(mapping_.kind));
    show_mapping();

    connect(kind_, &QComboBox::currentIndexChanged, this, [this](int index) {
        guess(all_table_kinds[index]);
        show_mapping();
    });
    connect(unit_, &QComboBox::currentIndexChanged, this, &TableDialog::refresh);
    connect(decimal_, &QComboBox::currentIndexChanged, this, &TableDialog::refresh);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void TableDialog::fill_preview() {
    constexpr std::size_t most_shown = 200;
    constexpr std::size_t longest_cell = 60;
    const std::size_t shown = std::min(table_.rows.size(), most_shown);
    preview_->setObjectName("table_preview");
    preview_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    preview_->setSelectionMode(QAbstractItemView::NoSelection);
    preview_->setTabKeyNavigation(false);
    preview_->setColumnCount(static_cast<int>(table_.columns));
    preview_->setRowCount(first_data_row + static_cast<int>(shown));
    preview_->horizontalHeader()->setDefaultSectionSize(150);
    QStringList headings;
    for (std::size_t column = 0; column < table_.columns; ++column) {
        headings.push_back(column < table_.headings.size()
                               ? qt(one_line(table_.headings[column])).left(longest_cell)
                               : tr("column %1").arg(column + 1));
    }
    QStringList lines{tr("use as"), tr("unit")};
    for (std::size_t row = 0; row < shown; ++row) {
        lines.push_back(tr("line %1").arg(table_.rows[row].line));
        for (std::size_t column = 0; column < table_.columns; ++column) {
            auto* item = new QTableWidgetItem(qt(table_.cell(table_.rows[row], column)).left(longest_cell));
            item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            preview_->setItem(first_data_row + static_cast<int>(row), static_cast<int>(column), item);
        }
    }
    preview_->setHorizontalHeaderLabels(headings);
    preview_->setVerticalHeaderLabels(lines);
}

void TableDialog::guess(TableKind kind) {
    try {
        mapping_ = guess_mapping(table_, kind);
        doubt_.clear();
    } catch (const InputError& error) {
        mapping_ = {kind, std::vector<ColumnUse>(table_.columns)};
        const std::vector<Heading> headings = read_headings(table_.headings);
        for (std::size_t column = 0; column < headings.size(); ++column) {
            mapping_.columns[column].measure = headings[column].measure;
        }
        doubt_ = for_the_window(error);
    }
}

void TableDialog::show_mapping() {
    std::vector<Role> roles = roles_of(mapping_.kind);
    roles.insert(roles.begin(), Role::Unused);
    for (std::size_t column = 0; column < table_.columns; ++column) {
        const ColumnUse& use = mapping_.columns[column];
        const std::vector<Measure> measures = measures_for(use.role);
        auto* role = new QComboBox;
        auto* unit = new QComboBox;
        for (const Role choice : roles) {
            role->addItem(qt(role_name(choice)));
        }
        for (const Measure& choice : measures) {
            unit->addItem(measures.size() > 1 ? name_of(choice) : QString());
        }
        role->setCurrentText(qt(role_name(use.role)));
        unit->setCurrentText(name_of(use.measure));
        unit->setEnabled(measures.size() > 1);
        preview_->setCellWidget(role_row, static_cast<int>(column), role);
        preview_->setCellWidget(unit_row, static_cast<int>(column), unit);
        connect(role, &QComboBox::currentIndexChanged, this, [this, column, roles](int index) {
            // A role belongs to one column, so the column that had it gives it up.
            if (const std::optional<std::size_t> earlier = mapping_.column_of(roles[index]);
                earlier && index > 0) {
                mapping_.columns[*earlier].role = Role::Unused;
            }
            ColumnUse& changed = mapping_.columns[column];
            const std::vector<Measure> suited = measures_for(roles[index]);
            changed = {roles[index], std::find(suited.begin(), suited.end(), changed.measure) != suited.end()
                                         ? changed.measure
                                         : Measure{}};
            mapping_.notes.clear();
            doubt_.clear();
            show_mapping();
        });
        connect(unit, &QComboBox::currentIndexChanged, this, [this, column, measures](int index) {
            mapping_.columns[column].measure = measures[index];
            refresh();
        });
    }
    refresh();
}

void TableDialog::refresh() {
    TableOptions options{.unit = all_units[unit_->currentIndex()]};
    if (decimal_->currentIndex() > 0) {
        options.decimal = decimal_->currentIndex() == 1 ? DecimalMark::Point : DecimalMark::Comma;
    }
    euler_->setVisible(mapping_.column_of(Role::Euler1).has_value());
    if (euler_->currentIndex() >= 0) {
        options.euler = EulerConvention::all()[euler_->currentIndex()];
    }

    timed_->setVisible(offers_timing(mapping_));
    options.timed = offers_timing(mapping_) && timed_->isChecked();
    options.sweep = radians(sweep_->value());
    try {
        imported_ = import_table(table_, mapping_, options);
        QStringList sentences{
            tr("Rows: %1, in %2.").arg(table_.rows.size()).arg(qt(symbol(imported_->design.unit))),
            effect_of(imported_->design.task, open_)};
        const bool replaces_hidden = open_.kept_task(kind_of(imported_->design.task)) != nullptr;
        import_->setText(replaces_hidden ? tr("Re&place the kept task") : tr("&Import"));
        for (const std::string& note : imported_->notes) {
            sentences.push_back(qt(note));
        }
        message_->setText(sentences.join(' '));
    } catch (const InputError& error) {
        imported_.reset();
        message_->setText(doubt_.isEmpty() ? for_the_window(error) : doubt_);
    }
    sweep_->setVisible(options.timed && imported_ && is_open_path(imported_->design.task));
    set_warning(*message_, !imported_);
    import_->setEnabled(imported_.has_value());
}

} // namespace lw
