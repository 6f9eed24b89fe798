#include "ui/charts/motion_charts.h"

#include "ui/charts/chart.h"

#include <QBoxLayout>
#include <QToolButton>

namespace lw {
namespace {

/// During a drag an axis stays as it is while it will do, so that the curve moves and not the scale.
void hold_steady(const Axis& old, Axis& axis) {
    if (old.unit == axis.unit && old.range.contains(axis.range.low) && old.range.contains(axis.range.high) &&
        old.range.length() < 3 * axis.range.length()) {
        axis = old;
    }
}

} // namespace

MotionCharts::MotionCharts(const Document& document, Playback& playback)
    : document_(document), playback_(playback) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 0, 0);
    row->setSpacing(0);
    auto* switches = new QVBoxLayout;
    switches->setSpacing(2);
    switches->addSpacing(6);
    row->addLayout(switches);

    const std::array names{tr("Output"), tr("Transmission"), tr("Velocity"), tr("Acceleration")};
    for (const Quantity quantity : all_quantities) {
        auto* chart = new Chart;
        entries_.push_back({quantity, chart});
        row->addWidget(chart, 1);
        auto* button = new QToolButton;
        button->setText(names[static_cast<std::size_t>(quantity)]);
        button->setToolTip(tr("Show or hide this chart. Each is drawn against the input."));
        button->setCheckable(true);
        button->setAutoRaise(true);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        button->setChecked(quantity == Quantity::Output || quantity == Quantity::Transmission);
        chart->setVisible(button->isChecked());
        switches->addWidget(button);
        connect(button, &QToolButton::toggled, this, [this, chart](bool shown) {
            chart->setVisible(shown);
            show_study();
        });
        connect(chart, &Chart::scrubbed, this, [this](double x) {
            const std::optional<Motion>& motion = document_.study().motion;
            playback_.seek(motion && motion->input_travel == Travel::Turn ? radians(x) : x);
        });
    }
    switches->addStretch();
    row->addStretch();
    connect(&document, &Document::study_changed, this, &MotionCharts::show_study);
    connect(&playback, &Playback::moved, this, &MotionCharts::show_playhead);
}

void MotionCharts::show_study() {
    for (const Entry& entry : entries_) {
        if (!entry.chart->isHidden()) {
            Plot plot = plot_of(entry.quantity, document_.study());
            if (document_.in_gesture()) {
                hold_steady(entry.chart->plot().x, plot.x);
                hold_steady(entry.chart->plot().y, plot.y);
            }
            entry.chart->set_plot(std::move(plot));
        }
    }
    show_playhead();
}

void MotionCharts::show_playhead() {
    if (const std::optional<Motion>& motion = document_.study().motion) {
        const Posture posture = motion->at(playback_.input());
        for (const Entry& entry : entries_) {
            entry.chart->set_cursor(readable(posture.input, motion->input_travel),
                                    value_of(entry.quantity, *motion, posture));
        }
    }
}

} // namespace lw
