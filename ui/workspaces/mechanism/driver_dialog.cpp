#include "ui/workspaces/mechanism/driver_dialog.h"

#include "core/format/limits.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/workspaces/mechanism/sketch_commands.h"

#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace lw {

namespace {

/// The inputs that do the mechanism, clear of dead points and no wider than a crank can swing well.
Interval usual_swing(const Study& study, const Motion& motion) {
    const Branch& branch = motion.shown_branch();
    const Linkage* linkage = study.linkage();
    if (linkage != nullptr && linkage->verdict.visits.size() > 1 && motion.shown == linkage->verdict.branch) {
        return linkage->verdict.working_range;
    }
    const Interval clear =
        branch.closed() ? Interval{0, 0}.widened(pi) : branch.inputs.widened(-0.1 * branch.inputs.length());
    const double most = motion.input_travel == Travel::Turn ? radians(90) : infinity;
    return clear.widened(std::min(0.0, (most - clear.length()) / 2));
}

} // namespace

bool DriverDialog::can_be_driven(const Motion& motion) {
    const Mechanism& mechanism = motion.mechanism;
    return motion.moves() && motion.input_travel != Travel::Time && mechanism.is_planar() &&
           mechanism.joints[*mechanism.driver].joins(ground_link) &&
           mechanism.joints.size() + 3 <= limits::joints;
}

DriverDialog::DriverDialog(const Study& study, const Motion& motion, QWidget& window)
    : QDialog(&window), outcome_(new QLabel),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
    const auto* sketch = std::get_if<SketchTask>(&study.design.task);
    const Interval swing = usual_swing(study, motion);
    // A sketch's inputs count from its assembled posture, and the designer's from the linkage's own zero.
    zero_ = sketch != nullptr ? 0 : swing.middle();
    base_ = lw::study({.task = sketch != nullptr ? *sketch : sketch_of(study, zero_)});
    per_reading_ = from_readable(1, motion.input_travel);

    setWindowTitle(tr("Add a driver"));
    auto* form = new QFormLayout(this);
    form->addRow(new QLabel(tr("A new crank and rod will swing the current input back and forth.")));
    const QString unit = motion.input_travel == Travel::Turn ? "°" : " " + qt(symbol(study.design.unit));
    const auto add = [&](const QString& label, const char* name, double value, Interval range,
                         const QString& suffix) {
        auto* box = new QDoubleSpinBox;
        box->setObjectName(name);
        box->setDecimals(3);
        box->setRange(range.low, range.high);
        box->setValue(value);
        box->setSuffix(suffix);
        form->addRow(label, box);
        connect(box, &QDoubleSpinBox::valueChanged, this, &DriverDialog::try_it);
        return box;
    };
    const Interval any{-limits::largest_number, limits::largest_number};
    from_ = add(tr("Input from"), "from", swing.low / per_reading_, any, unit);
    to_ = add(tr("Input to"), "to", swing.high / per_reading_, any, unit);
    ratio_ = add(tr("Time ratio"), "ratio", 1, {1, 5}, {});
    ratio_->setSingleStep(0.05);
    ratio_->setToolTip(tr("The time of the slow stroke divided by the time of the quick stroke"));
    outcome_->setWordWrap(true);
    outcome_->setMinimumHeight(3 * fontMetrics().height());
    form->addRow(outcome_);
    form->addRow(buttons_);
    connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    try_it();
}

void DriverDialog::try_it() {
    Interval swing;
    swing.include(per_reading_ * from_->value() - zero_);
    swing.include(per_reading_ * to_->value() - zero_);
    const Branch& branch = base_.motion->shown_branch();
    const bool reached =
        branch.closed() || (branch.inputs.contains(swing.low) && branch.inputs.contains(swing.high));
    driven_ = reached ? with_driving_dyad(std::get<SketchTask>(base_.design.task).mechanism, *base_.motion,
                                          swing, ratio_->value())
                      : std::nullopt;
    outcome_->setText(driven_ ? tr("The new rod's transmission angle will be at least %1.")
                                    .arg(qt(format_least_angle(driven_->min_transmission, 0)))
                      : reached ? tr("No crank and rod give this swing with this time ratio. Try a smaller "
                                     "swing or a smaller time ratio.")
                                : tr("The mechanism locks within this swing. Shorten it."));
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(driven_.has_value());
}

} // namespace lw
