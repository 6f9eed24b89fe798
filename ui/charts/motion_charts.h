#pragma once

#include "core/drawing/plots.h"
#include "ui/document/playback.h"

#include <QWidget>

namespace lw {

class Chart;

/// The charts under the canvas, and the switches that choose among them.
class MotionCharts : public QWidget {
    Q_OBJECT

public:
    MotionCharts(const Document& document, Playback& playback);

private:
    struct Entry {
        Quantity quantity;
        Chart* chart;
    };

    void show_study();
    void show_playhead();

    const Document& document_;
    Playback& playback_;
    std::vector<Entry> entries_;
};

} // namespace lw
