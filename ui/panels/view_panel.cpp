#include "ui/panels/view_panel.h"

#include "ui/style/theme.h"

#include <QAction>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>

namespace lw {
namespace {

template <class Kind>
bool is_a(const Task& task) {
    return std::holds_alternative<Kind>(task);
}

} // namespace

ViewPanel::ViewPanel(Document& document) {
    struct Switch {
        bool Overlays::*flag;
        QString name;
        QString tip;
        bool (*applies)(const Task&) = [](const Task&) { return true; };
    };
    const std::array switches{
        Switch{&Overlays::coupler_curve, tr("Coupler curve"), tr("The path of the traced point")},
        Switch{&Overlays::loci, tr("Pivot curves"), tr("Where pivots can be, and the handles that move them"),
               is_a<PlanarMotionTask>},
        Switch{&Overlays::branches, tr("Branches"),
               tr("The other assembly, the other branches' paths, and which poses are reached")},
        Switch{&Overlays::poles, tr("Poles"),
               tr("The point about which the body turns from one pose to another"), is_a<PlanarMotionTask>},
        Switch{&Overlays::transmission, tr("Transmission"),
               tr("The transmission angle at its joint, and the path coloured against the limit")},
        Switch{&Overlays::ghosts, tr("Ghosts"), tr("The linkage at each pose")},
        Switch{&Overlays::grid, tr("Grid"), tr("The grid and its scales")},
        Switch{&Overlays::dials, tr("Dials"), tr("A function generator's input and output dials"),
               is_a<FunctionTask>},
        Switch{&Overlays::picture, tr("Picture"), tr("The picture to trace over, from the Picture menu")},
    };
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(4);
    grid->addWidget(make_heading(tr("Overlays")), 0, 0, 1, 2);
    int place = 2;
    for (const Switch& entry : switches) {
        auto* box = new QCheckBox(entry.name);
        QAction* action = addAction(entry.name);
        action->setCheckable(true);
        action->setChecked(overlays_.*entry.flag);
        box->setChecked(action->isChecked());
        box->setToolTip(entry.tip);
        box->setFocusPolicy(Qt::TabFocus);
        grid->addWidget(box, place / 2, place % 2);
        ++place;
        const auto enable = [&document, box, action, applies = entry.applies] {
            action->setEnabled(applies(document.design().task));
            box->setEnabled(action->isEnabled());
        };
        enable();
        connect(&document, &Document::design_changed, this, enable);
        connect(box, &QCheckBox::toggled, action, &QAction::setChecked);
        connect(action, &QAction::toggled, this, [this, box, flag = entry.flag](bool shown) {
            box->setChecked(shown);
            overlays_.*flag = shown;
            emit overlays_changed(overlays_);
        });
    }

    auto* limit = new QDoubleSpinBox;
    limit->setObjectName("transmission_limit");
    limit->setRange(0, 90);
    limit->setDecimals(1);
    limit->setSingleStep(5);
    limit->setSuffix("°");
    limit->setKeyboardTracking(false);
    limit->setToolTip(
        tr("The least transmission angle that you accept. It colours the path and the timeline."));
    auto* label = new QLabel(tr("Transmission limit"));
    label->setBuddy(limit);
    grid->addWidget(label, (place + 1) / 2, 0);
    grid->addWidget(limit, (place + 1) / 2, 1);
    connect(limit, &QDoubleSpinBox::valueChanged, this, [&document](double value) {
        document.edit(tr("Set transmission limit"),
                      [&](Design& design) { design.transmission_limit = radians(value); });
    });
    connect(&document, &Document::design_changed, this, [&document, limit] {
        const QSignalBlocker not_an_edit(limit);
        if (const double value = degrees(document.design().transmission_limit);
            std::abs(value - limit->value()) > 1e-6) {
            limit->setValue(value);
        }
    });
}

} // namespace lw
