#include "ui/workspaces/mechanism/driver_sliders.h"

#include "core/mechanism/elements/keys.h"
#include "render/qt_text.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>

namespace lw {
namespace {

constexpr int slider_steps = 1000;

} // namespace

DriverSliders::DriverSliders(const Sketcher& sketcher) : sketcher_(sketcher) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 2, 0, 4);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(1, 1);
}

void DriverSliders::add_row() {
    const std::size_t index = rows_.size();
    const Row row = rows_.emplace_back(Row{new QLabel, new QSlider(Qt::Horizontal), new QComboBox});
    row.slider->setRange(0, slider_steps);
    row.slider->setPageStep(slider_steps / 20);
    row.slider->setObjectName("driver" + QString::number(index + 1));
    row.slider->setToolTip(tr("Moves this driver, and gives it a key at the time of the playhead"));
    row.name->setBuddy(row.slider);
    row.law->addItems({tr("Linear"), tr("Cycloidal"), tr("3-4-5")});
    row.law->setAccessibleName(tr("Law"));
    row.law->setToolTip(tr("How it moves from key to key. The cycloidal law and the 3-4-5 polynomial start "
                           "and stop without a shock."));
    auto* grid = qobject_cast<QGridLayout*>(layout());
    grid->addWidget(row.name, static_cast<int>(index), 0);
    grid->addWidget(row.slider, static_cast<int>(index), 1);
    grid->addWidget(row.law, static_cast<int>(index), 2);

    Document& document = sketcher_.document();
    connect(row.slider, &QSlider::sliderPressed, this, [this, &document] {
        held_time_ = sketcher_.key_time();
        document.begin_gesture(tr("Set key"));
    });
    connect(row.slider, &QSlider::sliderReleased, this, [this, &document] {
        held_time_.reset();
        document.end_gesture();
    });
    connect(row.slider, &QSlider::actionTriggered, this, [this, index, slider = row.slider] {
        move_driver(index, static_cast<double>(slider->sliderPosition()) / slider_steps);
    });
    connect(row.law, &QComboBox::activated, this, [index, &document](int law) {
        document.edit(tr("Choose law"),
                      [&](Design& design) { sketch_in(design).drivers[index].law = static_cast<Law>(law); });
    });
}

Interval DriverSliders::range_of(const Driver& driver) const {
    const Mechanism& mechanism = sketcher_.mechanism();
    const double reach =
        mechanism.travel_at(driver.joint) == Travel::Turn ? pi : sketcher_.document().study().solution.size;
    return mechanism.joints[driver.joint].limits.value_or(Interval{-reach, reach});
}

void DriverSliders::move_driver(std::size_t index, double fraction) {
    const double time = held_time_.value_or(sketcher_.key_time());
    const Interval range = range_of(sketcher_.mechanism().drivers[index]);
    sketcher_.document().edit(tr("Set key"), [&](Design& design) {
        set_key(sketch_in(design).drivers[index], {time, range.clamp(range.at(fraction))});
    });
    sketcher_.playback().seek(time);
}

void DriverSliders::refresh() {
    const Mechanism& mechanism = sketcher_.mechanism();
    while (rows_.size() < mechanism.drivers.size()) {
        add_row();
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const auto& [name, slider, law] = rows_[i];
        for (QWidget* widget : std::array<QWidget*, 3>{name, slider, law}) {
            widget->setVisible(i < mechanism.drivers.size());
        }
        if (i < mechanism.drivers.size()) {
            const Driver& driver = mechanism.drivers[i];
            name->setText(qt(mechanism.joint_name(driver.joint)));
            law->setCurrentIndex(static_cast<int>(driver.law));
            if (!slider->isSliderDown()) {
                const double fraction =
                    range_of(driver).fraction_of(progress_at(driver, sketcher_.playback().input()).travel);
                slider->setValue(
                    static_cast<int>(std::lround(slider_steps * std::clamp(fraction, 0.0, 1.0))));
            }
        }
    }
}

} // namespace lw
