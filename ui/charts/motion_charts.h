#pragma once

#include "ui/workspaces/workspace.h"

#include <QPointer>

namespace lw {

class Chart;

/// The charts under the canvas, and the switches that choose among them.
class MotionCharts : public QWidget {
    Q_OBJECT

public:
    MotionCharts(Document& document, Playback& playback);

    void set_workspace(Workspace* workspace);

private:
    struct Entry {
        Quantity quantity;
        Chart* chart;
        QAction* shown;
    };

    void connect_chart(const Entry& entry);
    ChartPoints* points() const;
    void offer_charts();
    void show_study();
    void show_playhead();

    Document& document_;
    Playback& playback_;
    QPointer<Workspace> workspace_;
    std::vector<Entry> entries_;
    std::vector<Quantity> usual_;
    QAction* both_branches_;
};

} // namespace lw
