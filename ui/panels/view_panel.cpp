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

bool is_planar_sketch(const Task& task) {
    return is_a<SketchTask>(task) && !std::get<SketchTask>(task).in_space;
}

bool is_four_bar(const Task& task) {
    return !is_a<SketchTask>(task);
}

bool has_poses_in_space(const Task& task) {
    return space_poses(task) != nullptr;
}

bool is_motion(const Task& task) {
    return is_a<PlanarMotionTask>(task) || has_poses_in_space(task);
}

bool traces_in_the_plane(const Task& task) {
    const auto* four_bar = std::get_if<FourBarTask>(&task);
    return (four_bar != nullptr && four_bar->space == Space::Planar) ||
           (is_a<PathTask>(task) && !sphere_radius_of(task));
}

bool lies_in_the_plane(const Task& task) {
    const auto* function = std::get_if<FunctionTask>(&task);
    return is_a<PlanarMotionTask>(task) || is_planar_sketch(task) || traces_in_the_plane(task) ||
           (function != nullptr && function->linkage == Space::Planar);
}

struct Switch {
    bool Overlays::*flag;
    QString name;
    QString tip;
    bool (*applies)(const Task&) = [](const Task&) { return true; };
    QCheckBox* box = nullptr;
    QAction* action = nullptr;
};

/// Shows the switches that apply to a task, in two columns without gaps.
void offer(const std::vector<Switch>& switches, const Task& task, QGridLayout& grid) {
    if (std::all_of(switches.begin(), switches.end(), [&](const Switch& entry) {
            return (grid.indexOf(entry.box) >= 0) == entry.applies(task);
        })) {
        return;
    }
    int place = 0;
    for (const Switch& entry : switches) {
        grid.removeWidget(entry.box);
        if (entry.applies(task)) {
            grid.addWidget(entry.box, place / 2, place % 2);
            ++place;
        }
        entry.box->setVisible(entry.applies(task));
        entry.action->setVisible(entry.applies(task));
    }
}

} // namespace

ViewPanel::ViewPanel(Document& document) {
    std::vector switches{
        Switch{&Overlays::coupler_curve, tr("Coupler curve"), tr("The path of the traced point")},
        Switch{&Overlays::loci, tr("Pivot curves"), tr("Where pivots can be, and the handles that move them"),
               is_motion},
        Switch{&Overlays::branches, tr("Branches"),
               tr("The other assembly, the other branches' paths, and which poses are reached"), is_four_bar},
        Switch{&Overlays::poles, tr("Poles"),
               tr("The point about which the body turns from one pose to another"), is_a<PlanarMotionTask>},
        Switch{&Overlays::screws, tr("Screw axes"),
               tr("The axis, angle and slide that take the body from each pose to the next"),
               has_poses_in_space},
        Switch{&Overlays::transmission, tr("Transmission"),
               tr("The transmission angle at its joint, and the path coloured against the limit")},
        Switch{&Overlays::ghosts, tr("Ghosts"), tr("The linkage at each pose"), is_four_bar},
        Switch{&Overlays::pinned, tr("Pinned"), tr("The linkages that you pinned, as thin lines"),
               is_four_bar},
        Switch{&Overlays::cognates, tr("Cognates"), tr("The other four-bars that trace the same curve"),
               traces_in_the_plane},
        Switch{&Overlays::inflection_circle, tr("Inflection circle"),
               tr("The points whose paths are straight just now. A dragged tracer snaps to it"),
               traces_in_the_plane},
        Switch{&Overlays::stationary_cubic, tr("Steady curvature"),
               tr("The cubic of stationary curvature: the points whose paths are most nearly circular just "
                  "now. A dragged tracer snaps to it"),
               traces_in_the_plane},
        Switch{&Overlays::grid, tr("Grid"), tr("The grid and its scales")},
        Switch{&Overlays::dials, tr("Dials"), tr("A function generator's input and output dials"),
               is_a<FunctionTask>},
        Switch{&Overlays::velocities, tr("Velocity"), tr("Of each joint and tracer, for a steady driver"),
               is_a<SketchTask>},
        Switch{&Overlays::accelerations, tr("Acceleration"),
               tr("Of each joint and tracer, for a steady driver"), is_a<SketchTask>},
        Switch{&Overlays::instant_centres, tr("Instant centres"),
               tr("The point about which each link is turning"), is_planar_sketch},
        Switch{&Overlays::centrodes, tr("Centrodes"),
               tr("The two curves whose rolling gives the traced link's motion"), is_planar_sketch},
        Switch{&Overlays::forces, tr("Forces"),
               tr("The loads, and the force that each joint's first link exerts on its second"),
               is_planar_sketch},
        Switch{&Overlays::picture, tr("Picture"), tr("The picture to trace over, from the Picture menu"),
               lies_in_the_plane},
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

    const auto offer_all = [&document, switches, boxes] { offer(switches, document.design().task, *boxes); };
    offer_all();
    connect(&document, &Document::design_changed, this, offer_all);

    auto* limit = new QDoubleSpinBox;
    limit->setObjectName("transmission_limit");
    limit->setRange(0, 90);
    limit->setDecimals(1);
    limit->setSingleStep(5);
    limit->setSuffix("°");
    limit->setKeyboardTracking(false);
    limit->setToolTip(tr("The least transmission angle that you accept. It steers the search, colours the "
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
