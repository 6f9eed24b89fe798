#pragma once

#include "core/io/design/design_file.h"
#include "core/io/import/mapping.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QSpinBox;
class QLabel;
class QTableWidget;

namespace lw {

/// Previews a table, and lets the designer say what its columns mean.
class TableDialog : public QDialog {
    Q_OBJECT

public:
    /// A table that does not tell its own kind is first read as one for the `open` design.
    TableDialog(Table table, const QString& source, const Design& open, QWidget* parent);

    /// Set while the columns, as they are mapped, give a task.
    const std::optional<Imported>& imported() const { return imported_; }

private:
    void fill_preview();
    void guess(TableKind kind);
    void show_mapping();
    void refresh();

    Table table_;
    const Design& open_;
    Mapping mapping_;
    QString doubt_; ///< Why the columns could not be guessed.
    std::optional<Imported> imported_;
    QComboBox* kind_;
    QComboBox* unit_;
    QComboBox* decimal_;
    QComboBox* euler_;
    QCheckBox* timed_;
    QSpinBox* sweep_;
    QTableWidget* preview_;
    QLabel* message_;
    QPushButton* import_;
};

} // namespace lw
