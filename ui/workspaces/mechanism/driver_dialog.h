#pragma once

#include "core/study/study.h"
#include "core/tasks/sketch/driving_dyad.h"

#include <QDialog>

class QDialogButtonBox;
class QDoubleSpinBox;
class QLabel;

namespace lw {

/// Adds a crank and a rod that swing a linkage's input.
class DriverDialog final : public QDialog {
    Q_OBJECT

public:
    /// The motion must be one that `can_be_driven` admits.
    DriverDialog(const Study& study, const Motion& motion, QWidget& window);

    static bool can_be_driven(const Motion& motion);
    const std::optional<DrivenSketch>& driven() const { return driven_; }

private:
    void try_it();

    Study base_;
    double zero_ = 0;
    double per_reading_ = 1;
    std::optional<DrivenSketch> driven_;
    QDoubleSpinBox* from_ = nullptr;
    QDoubleSpinBox* to_ = nullptr;
    QDoubleSpinBox* ratio_ = nullptr;
    QLabel* outcome_;
    QDialogButtonBox* buttons_;
};

} // namespace lw
