#include "ui/charts/motion_charts.h"

#include "core/text/tr.h"
#include "core/views/plots.h"
#include "ui/charts/chart.h"
#include "ui/panels/buttons.h"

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

MotionCharts::MotionCharts(Document& document, Playback& playback)
    : document_(document), playback_(playback),
      both_branches_(new QAction(tr("Also the other assembly"), this)) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 0, 0);
    row->setSpacing(0);
    QToolButton* chooser = menu_button(tr("Charts"));
    chooser->setToolTip(tr("Choose the charts. Each is drawn against the input."));
    row->addWidget(chooser, 0, Qt::AlignTop);

    const std::array names{tr("Output"),          tr("Error"),
                           tr("Slide"),           tr("Transmission angle"),
                           tr("Output velocity"), tr("Output acceleration"),
                           tr("Input effort"),    tr("Advantage"),
                           tr("Joint forces"),    tr("Singularity"),
                           tr("Clearance"),       tr("Hand force"),
                           tr("Power"),           tr("Shaking force"),
                           tr("Energy")};
    static_assert(std::tuple_size_v<decltype(names)> == all_quantities.size());
    for (const Quantity quantity : all_quantities) {
        const Entry& entry = entries_.emplace_back(Entry{
            quantity, new Chart, chooser->menu()->addAction(names[static_cast<std::size_t>(quantity)])});
        entry.shown->setCheckable(true);
        entry.chart->setObjectName(QString::fromLatin1(quantity_name(quantity).data()) + "_chart");
        row->addWidget(entry.chart, 3);

        // Until a task asks for them, or together they would make the window too wide.
        entry.chart->hide();

        connect_chart(entry);
    }
    both_branches_->setCheckable(true);
    chooser->menu()->addSeparator();
    chooser->menu()->addAction(both_branches_);
    row->addStretch();
    connect(both_branches_, &QAction::triggered, this, &MotionCharts::show_study);
    connect(&document, &Document::study_changed, this, &MotionCharts::show_study);
    connect(&playback, &Playback::moved, this, &MotionCharts::show_playhead);
}

void MotionCharts::set_workspace(Workspace* workspace) {
    workspace_ = workspace;
    usual_.clear();
    both_branches_->setChecked(points() != nullptr);

    qobject_cast<QBoxLayout*>(layout())->setStretchFactor(entries_.front().chart,
                                                          points() != nullptr ? 4 : 3);
    connect(workspace, &Workspace::handles_changed, this, &MotionCharts::show_playhead);
}

ChartPoints* MotionCharts::points() const {
    return workspace_ ? workspace_->chart_points() : nullptr;
}

void MotionCharts::connect_chart(const Entry& entry) {
    Chart* chart = entry.chart;
    const Quantity quantity = entry.quantity;
    connect(entry.shown, &QAction::triggered, this, &MotionCharts::show_study);
    connect(chart, &Chart::scrubbed, this, [this](double x) {
        const std::optional<Motion>& motion = document_.study().motion;
        playback_.seek(motion ? from_readable(x, motion->input_travel) : x);
    });
    const auto with_points = [this](const auto& act) {
        if (ChartPoints* handled = points()) {
            act(*handled);
        }
    };
    connect(chart, &Chart::point_taken, this, [=, this](std::size_t point) {
        with_points([&](ChartPoints& handled) { handled.select(point); });
        document_.begin_gesture(tr("Move point"));
    });
    connect(chart, &Chart::point_moved, this, [=, this](std::size_t point, Vec2 to) {
        if (document_.in_gesture()) {
            with_points([&](ChartPoints& handled) { handled.move(quantity, point, to); });
        }
    });
    connect(chart, &Chart::point_dropped, this, [this] {
        document_.end_gesture();
        show_study();
    });
    connect(chart, &Chart::escaped, &document_, &Document::cancel_gesture);
    connect(chart, &Chart::point_added, this,
            [=](Vec2 at) { with_points([&](ChartPoints& handled) { handled.add(quantity, at); }); });
    connect(chart, &Chart::point_weighed, this, [=](std::size_t point, double factor) {
        with_points([&](ChartPoints& handled) { handled.weigh(point, factor); });
    });
}

/// The designer's own choice of charts stands until the task calls for others.
void MotionCharts::offer_charts() {
    std::vector<Quantity> usual = workspace_ ? workspace_->usual_charts() : usual_;
    if (workspace_ && applies_to(Quantity::Clearance, document_.study())) {
        usual.resize(std::min<std::size_t>(usual.size(), 2));
        usual.push_back(Quantity::Clearance);
    }
    both_branches_->setVisible(!task_traits(document_.study().design.task).is_sketch);
    const bool changed = std::exchange(usual_, usual) != usual;
    for (const Entry& entry : entries_) {
        const bool applies = applies_to(entry.quantity, document_.study());
        if (changed) {
            entry.shown->setChecked(std::find(usual.begin(), usual.end(), entry.quantity) != usual.end());
        }
        entry.shown->setVisible(applies);
        entry.chart->setVisible(applies && entry.shown->isChecked());
    }
}

void MotionCharts::show_study() {
    offer_charts();
    for (const Entry& entry : entries_) {
        if (entry.chart->isHidden()) {
            continue;
        }
        const Plot& old = entry.chart->plot();
        Plot plot = plot_of(entry.quantity, document_.study(), both_branches_->isChecked());
        if (entry.chart->holds_point()) { // the scale must not slip from under the pointer
            plot.x = old.x;
            plot.y = old.y;
        } else if (document_.in_gesture()) {
            hold_steady(old.x, plot.x);
            hold_steady(old.y, plot.y);
        }
        entry.chart->set_plot(std::move(plot));
    }
    show_playhead();
}

void MotionCharts::show_playhead() {
    const std::optional<Motion>& motion = document_.study().motion;
    const std::optional<Posture> posture =
        motion ? std::optional(motion->at(playback_.input())) : std::nullopt;
    for (const Entry& entry : entries_) {
        entry.chart->set_selected(points() != nullptr ? points()->selected() : std::nullopt);
        if (motion && posture && !entry.chart->isHidden()) {
            const double x = readable(posture->input, motion->input_travel);
            const bool is_error = entry.quantity == Quantity::Error;
            entry.chart->set_cursor(x,
                                    is_error ? interpolated(entry.chart->plot(), x)
                                             : value_of(entry.quantity, document_.study(), *posture),
                                    is_error || motion->input_travel == Travel::Time ? QString()
                                                                                     : tr("unbounded"));
        }
    }
}

} // namespace lw
