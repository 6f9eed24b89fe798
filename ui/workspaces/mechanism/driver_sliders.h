#pragma once

#include "ui/workspaces/mechanism/sketcher.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QSlider;

namespace lw {

/// A slider and a law for each driver that has keys. Moving a slider sets a key at the time of the playhead.
class DriverSliders final : public QWidget {
    Q_OBJECT

public:
    explicit DriverSliders(const Sketcher& sketcher);

    void refresh();

private:
    struct Row {
        QLabel* name;
        QSlider* slider;
        QComboBox* law;
    };

    void add_row();
    Interval range_of(const Driver& driver) const;
    void move_driver(std::size_t index, double fraction);

    const Sketcher& sketcher_;
    std::vector<Row> rows_;
    std::optional<double> held_time_; ///< While a slider is held, for the motion may end before it meanwhile.
};

} // namespace lw
