#pragma once

#include "core/study/study.h"

#include <QWidget>

#include <vector>

class QDoubleSpinBox;
class QFormLayout;

namespace lw {

/// Fields for some of a design's part settings. One that is not set shows the size that is in use.
class PartSizesForm : public QWidget {
    Q_OBJECT

public:
    enum class Entry {
        LinkWidth,
        PinDiameter,
        RunningClearance,
        Thickness,
        Kerf,
        SheetWidth,
        SheetHeight,
        Tolerance
    };

    explicit PartSizesForm(Unit unit);

    /// The study must have a motion.
    void show_sizes(const Study& study, const std::vector<Entry>& entries);

signals:
    void edited(const lw::PartSettings& settings);

private:
    void take(Entry entry, double value);

    QFormLayout* form_;
    std::vector<QDoubleSpinBox*> boxes_; ///< By entry.
    PartSettings settings_;
    PartSizes sizes_;
};

} // namespace lw
