#include "ui/workspaces/mechanism/dwell_dialog.h"

#include "core/format/limits.h"
#include "core/text/tr.h"
#include "core/views/plots.h"
#include "render/qt_text.h"
#include "ui/charts/chart.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace lw {

bool DwellDialog::can_dwell(const Motion& motion) {
    const Mechanism& mechanism = motion.mechanism;
    return mechanism.is_planar() && motion.shown_branch().closed() && !mechanism.tracers.empty() &&
           mechanism.joints.size() + 3 <= limits::joints;
}

DwellDialog::DwellDialog(const Motion& motion, double playhead, QWidget& window)
    : QDialog(&window), motion_(motion), playhead_(playhead), length_(new QDoubleSpinBox),
      triad_(new QComboBox), place_(new QComboBox), chart_(new Chart), outcome_(new QLabel),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
    setWindowTitle(tr("Add a dwell"));
    length_->setObjectName("dwell_length");
    length_->setRange(10, 240);
    length_->setDecimals(0);
    length_->setSingleStep(10);
    length_->setValue(90);
    length_->setSuffix(tr("° of the input"));
    triad_->addItems({tr("Whichever gives the better dwell"), tr("A rod and a rocker (RRR), on an arc"),
                      tr("A slotted link (RPR), on a straight part")});
    place_->addItems({tr("Where the dwell is best"), tr("Around the current input")});
    chart_->setMinimumSize(460, 220);
    outcome_->setWordWrap(true);
    outcome_->setMinimumHeight(3 * fontMetrics().height());
    auto* form = new QFormLayout(this);
    form->addRow(new QLabel(tr("Two more links, joined to the traced point, give an output that stays almost "
                               "still for part of the cycle.")));
    form->addRow(tr("&Rest for"), length_);
    form->addRow(tr("&Links"), triad_);
    form->addRow(tr("&Where"), place_);
    form->addRow(chart_);
    form->addRow(outcome_);
    form->addRow(buttons_);
    connect(length_, &QDoubleSpinBox::valueChanged, this, &DwellDialog::try_it);
    connect(triad_, &QComboBox::currentIndexChanged, this, &DwellDialog::try_it);
    connect(place_, &QComboBox::currentIndexChanged, this, &DwellDialog::try_it);
    connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    try_it();
}

void DwellDialog::try_it() {
    const double length = radians(length_->value());
    dwell_ =
        with_dwell(motion_, length,
                   triad_->currentIndex() > 0 ? std::optional(static_cast<Triad>(triad_->currentIndex() - 1))
                                              : std::nullopt,
                   place_->currentIndex() > 0 ? std::optional(playhead_) : std::nullopt);
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(dwell_.has_value());
    if (!dwell_) {
        chart_->set_plot(plot_of(Quantity::Output, {}));
        outcome_->setText(tr("These links cannot follow the whole curve from that place. Try another place, "
                             "the other type of links, or a shorter dwell."));
        return;
    }
    Plot plot = plot_of(Quantity::Output, study({.task = SketchTask{dwell_->mechanism}}));
    for (const double end : {length / 2, -length / 2}) {
        const double x = wrap_from(degrees(end), plot.lines.front().front().x, 360);
        plot.marks.push_back({{x, interpolated(plot, x).value_or(0)}});
    }
    chart_->set_plot(std::move(plot));
    const QString figures = tr("Between the marks, the output moves by %1. Its whole swing is %2.")
                                .arg(qt(format_angle(dwell_->creep, 2)), qt(format_angle(dwell_->swing)));
    outcome_->setText(dwell_->triad == Triad::RPR
                          ? tr("%1 It is a slotted link.").arg(figures)
                          : tr("%1 It is a rocker, with a transmission angle of at least %2.")
                                .arg(figures, qt(format_least_angle(dwell_->min_transmission, 0))));
}

} // namespace lw
