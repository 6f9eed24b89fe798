#include "ui/panels/view_panel.h"

#include "core/drawing/mechanism/motion_overlays.h"
#include "core/study/building.h"
#include "core/text/tr.h"
#include "ui/style/theme.h"

#include <QAction>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>

namespace lw {
namespace {

struct Switch {
    bool Overlays::*flag;
    QString name;
    QString tip;

    QCheckBox* box = nullptr;
    QAction* action = nullptr;
};

bool applies(const Switch& entry, const TaskTraits& task) {
    constexpr std::array always{&Overlays::coupler_curve, &Overlays::transmission, &Overlays::grid};
    return entry.flag == &Overlays::picture
               ? task.space == Space::Planar
               : std::ranges::count(always, entry.flag) + std::ranges::count(task.overlays, entry.flag) > 0;
}

/// Shows the switches that apply to a task, in two columns without gaps.
void offer(const std::vector<Switch>& switches, const TaskTraits& task, QGridLayout& grid) {
    if (std::all_of(switches.begin(), switches.end(), [&](const Switch& entry) {
            return (grid.indexOf(entry.box) >= 0) == applies(entry, task);
        })) {
        return;
    }
    int place = 0;
    for (const Switch& entry : switches) {
        grid.removeWidget(entry.box);
        if (applies(entry, task)) {
            grid.addWidget(entry.box, place / 2, place % 2);
            ++place;
        }
        entry.box->setVisible(applies(entry, task));
        entry.action->setVisible(applies(entry, task));
    }
}

} // namespace

ViewPanel::ViewPanel(Document& document) {
    std::vector switches{
        Switch{&Overlays::coupler_curve, tr("Coupler curve"), tr("The path of the traced point")},
        Switch{&Overlays::loci, tr("Pivot curves"),
               tr("Where pivots can be, and the handles that move them")},
        Switch{&Overlays::branches, tr("Branches"),
               tr("The other assembly, the other branches' paths, and which poses are reached")},
        Switch{&Overlays::poles, tr("Poles"),
               tr("The point about which the body turns from one pose to another")},
        Switch{&Overlays::screws, tr("Screw axes"),
               tr("The axis, angle and slide that take the body from each pose to the next")},
        Switch{&Overlays::transmission, tr("Transmission"),
               tr("The transmission angle at its joint. The path is orange where the angle is below your "
                  "limit")},
        Switch{&Overlays::ghosts, tr("Ghosts"), tr("The linkage at each pose")},
        Switch{&Overlays::pinned, tr("Pinned"), tr("The linkages that you pinned, as thin lines")},
        Switch{&Overlays::whole_motion, tr("Whole motion"),
               tr("Play the whole motion, and not only the working range")},
        Switch{&Overlays::swept_area, tr("Swept area"),
               tr("All that the body and the links pass over, and where they come nearest to an obstacle")},
        Switch{&Overlays::cognates, tr("Cognates"), tr("The other four-bars that trace the same curve")},
        Switch{
            &Overlays::inflection_circle, tr("Inflection circle"),
            tr("The points whose paths are straight at this instant. A dragged tracer snaps to this circle")},
        Switch{&Overlays::stationary_cubic, tr("Stationary curvature"),
               tr("The cubic of stationary curvature: the points whose paths are closest to a circle at this "
                  "instant. A dragged tracer snaps to this curve")},
        Switch{&Overlays::grid, tr("Grid"), tr("The grid and its scales")},
        Switch{&Overlays::dials, tr("Dials"), tr("A function generator's input and output dials")},
        Switch{&Overlays::velocities, tr("Velocity"),
               tr("An arrow at each joint and tracer, for a driver at constant speed")},
        Switch{&Overlays::accelerations, tr("Acceleration"),
               tr("An arrow at each joint and tracer, for a driver at constant speed")},
        Switch{&Overlays::instant_centres, tr("Instant centres"),
               tr("The point about which each link is turning")},
        Switch{&Overlays::centrodes, tr("Centrodes"),
               tr("The two curves that roll on each other to give the motion of the traced link")},
        Switch{&Overlays::forces, tr("Forces"),
               tr("The loads and the centres of mass, and the force that each joint's first link exerts on "
                  "its second")},
        Switch{&Overlays::picture, tr("Picture"), tr("The picture to trace over, from the Picture menu")},
    };
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(4);
    grid->addWidget(make_heading(tr("Overlays")), 0, 0, 1, 2);
    auto* boxes = new QGridLayout;
    grid->addLayout(boxes, 1, 0, 1, 2);
    for (Switch& entry : switches) {
        QCheckBox* box = entry.box = new QCheckBox(entry.name, this);
        QAction* action = entry.action = addAction(entry.name);
        toggles_.push_back({entry.flag, action});
        action->setCheckable(true);
        action->setChecked(overlays_.*entry.flag);
        box->setChecked(action->isChecked());
        box->setToolTip(entry.tip);
        box->setFocusPolicy(Qt::TabFocus);
        connect(box, &QCheckBox::toggled, action, &QAction::setChecked);
        connect(action, &QAction::toggled, this, [this, box, flag = entry.flag](bool shown) {
            box->setChecked(shown);
            overlays_.*flag = shown;
            emit overlays_changed(overlays_);
        });
    }

    const auto offer_all = [&document, switches, boxes] {
        TaskTraits traits = task_traits(document.design().task);
        if (has_obstacles(document.design())) {
            traits.overlays.push_back(&Overlays::swept_area);
        }
        offer(switches, traits, *boxes);
    };
    offer_all();
    connect(&document, &Document::design_changed, this, offer_all);

    auto* limit = new QDoubleSpinBox;
    limit->setObjectName("transmission_limit");
    limit->setRange(0, 90);
    limit->setDecimals(1);
    limit->setSingleStep(5);
    limit->setSuffix("°");
    limit->setKeyboardTracking(false);
    limit->setToolTip(tr("The smallest transmission angle that you accept. It guides the search, colours the "
                         "path, and decides which linkages are usable."));
    auto* label = new QLabel(tr("Transmission limit"));
    label->setBuddy(limit);
    grid->addWidget(label, 2, 0);
    grid->addWidget(limit, 2, 1);
    connect(limit, &QDoubleSpinBox::valueChanged, this, [&document](double value) {
        document.edit(tr("Set transmission limit"),
                      [&](Design& design) { design.set_least_transmission(radians(value)); });
    });
    connect(&document, &Document::design_changed, this, [&document, limit] {
        const QSignalBlocker not_an_edit(limit);
        if (const double value = degrees(document.design().least_transmission());
            std::abs(value - limit->value()) > 1e-6) {
            limit->setValue(value);
        }
    });
}

void ViewPanel::show_overlays(const Overlays& overlays) {
    for (const auto& [flag, action] : toggles_) {
        action->setChecked(overlays.*flag);
    }
}

} // namespace lw
