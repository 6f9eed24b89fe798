#pragma once

#include "core/tasks/sketch/dwell.h"

#include <QDialog>

class QComboBox;
class QDialogButtonBox;
class QDoubleSpinBox;
class QLabel;

namespace lw {

class Chart;

/// Adds a triad to a linkage's traced point, and charts the dwell that it gives.
class DwellDialog final : public QDialog {
    Q_OBJECT

public:
    /// The motion must be one that `can_dwell` admits, and outlive the dialog.
    DwellDialog(const Motion& motion, double playhead, QWidget& window);

    static bool can_dwell(const Motion& motion);

    const std::optional<Dwell>& dwell() const { return dwell_; }

private:
    void try_it();

    const Motion& motion_;
    double playhead_;
    std::optional<Dwell> dwell_;
    QDoubleSpinBox* length_;
    QComboBox* triad_;
    QComboBox* place_;
    Chart* chart_;
    QLabel* outcome_;
    QDialogButtonBox* buttons_;
};

} // namespace lw
