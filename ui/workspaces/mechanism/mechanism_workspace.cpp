#include "ui/workspaces/mechanism/mechanism_workspace.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/outlines.h"
#include "core/mechanism/chain/resizing.h"
#include "core/tasks/longer/link_search.h"
#include "core/tasks/sketch/moving_points.h"
#include "core/text/tr.h"
#include "ui/workspaces/mechanism/sketch_commands.h"
#include "ui/workspaces/mechanism/sketch_tools.h"
#include "ui/workspaces/shapes/shapes_page.h"
#include "ui/workspaces/task_kinds.h"

#include <QComboBox>
#include <QPushButton>

namespace lw {

namespace {

void draw_padlock(Stage& stage, Vec2 at) {
    const Palette& palette = stage.palette();
    stage.add(Circle{at + stage.px(1) * Vec2{0, 2.5}, stage.px(3)},
              stage.solid(palette.paper, palette.ink, 1.4));
    stage.add(rounded_box({at - stage.px(1) * Vec2{0, 2}}, stage.px(1) * Vec2{4.5, 3.5}, stage.px(1)),
              stage.solid(palette.ink, palette.paper, 0.6));
}

/// A padlock on a locked length, and one beside the arc of a locked angle.
void draw_locks(Stage& stage, const Mechanism& mechanism) {
    constexpr double arc_radius = 26;
    const Style line = stage.pen(stage.palette().ink, 1, Dash::Dotted);
    for (const Lock& lock : mechanism.locks) {
        const Polyline& points = lock.points;
        if (lock.keeps == Locked::Length) {
            if (lock.link == ground_link) {
                stage.add_line(points, line);
            }
            draw_padlock(stage, lerp(points[0], points[1], 0.35));
            continue;
        }
        const Vec2 vertex = points[points.size() - 2];
        const double from = points.size() == 3 ? angle_of(points[0] - vertex) : 0;
        stage.add_line(vertex, vertex + stage.px(arc_radius + 8) * direction(from), line);
        stage.add(arc({vertex, stage.px(arc_radius)}, from + std::min(value_of(lock), 0.0),
                      std::abs(value_of(lock))),
                  stage.pen(stage.palette().ink, 1));
        draw_padlock(stage, vertex + stage.px(arc_radius + 9) * direction(from + value_of(lock) / 2));
    }
}

void draw_spring_regions(Stage& stage, const Mechanism& mechanism) {
    for (const Spring& spring : mechanism.springs) {
        for (const SpringEnd& end : spring.ends) {
            if (spring.fit.points && !end.region.empty()) {
                stage.add(path_through(end.region, true), {stage.palette().pose, stage.px(1.2),
                                                           stage.palette().pose.faded(0.07), Dash::Dashed});
                std::ranges::for_each(end.region, [&](Vec2 corner) { draw_handle_mark(stage, corner); });
            }
        }
    }
}

} // namespace

MechanismWorkspace::MechanismWorkspace(Document& document)
    : sketcher_(document), lengths_(make_length_page(sketcher_)), springs_(make_spring_page(sketcher_)),
      measured_on_(new QComboBox), fit_(new QPushButton(tr("Fit to the task"))) {
    add_page(make_joint_page(sketcher_), tr("Joints"));
    add_page(lengths_, tr("Links"));
    add_page(make_tracer_page(sketcher_), tr("Tracers"));
    add_page(make_gear_page(sketcher_), tr("Gears"));
    add_page(make_drive_page(sketcher_), tr("Drive"));
    add_page(make_mass_page(sketcher_), tr("Masses"));
    add_page(make_load_page(sketcher_), tr("Loads"));
    add_page(springs_, tr("Springs"));
    add_page(make_contact_page(sketcher_), tr("Hand"));
    add_page(new ShapesPage(document,
                            [this](LinkId link) {
                                const std::optional<Posture> posture = sketcher_.posture();
                                return posture && link < posture->links.size() ? flat(posture->links[link])
                                                                               : Pose2{};
                            }),
             tr("Shapes"));
    show_tabs_in_rows(5);
    connect(&document, &Document::gesture_ended, this, [this] { sketcher_.end_drag(); });
    for (Tool& tool : sketch_tools(sketcher_)) {
        add_tool(std::move(tool));
    }
    measured_on_->setObjectName("measured_on");
    measured_on_->setAccessibleName(tr("The task that the error is measured on"));
    measured_on_->setToolTip(
        tr("The sketch is drawn with this task of the design, and its error is measured after every edit."));
    fit_->setObjectName("fit");
    fit_->setToolTip(tr("Moves the joints to make the error as small as it can. To keep a joint or a link as "
                        "it is, select it and hold it."));
    layout()->addWidget(measured_on_);
    layout()->addWidget(fit_);
    connect(fit_, &QPushButton::clicked, this,
            [this, &document] { fit_sketch_to_task(document, *window()); });
    connect(measured_on_, &QComboBox::activated, this, [this, &document] {
        document.edit(tr("Choose the sketch's task"), [&](Design& design) {
            std::get<SketchTask>(design.task).measured_on =
                measured_on_->currentData().toString().toStdString();
        });
    });
}

void MechanismWorkspace::refresh() {
    PagedWorkspace::refresh();
    const Design& design = sketcher_.document().design();
    if (sketcher_.document().in_gesture()) {
        return;
    }
    measured_on_->clear();
    measured_on_->addItem(tr("Measure no error"), QString());
    for (const KeptTask& kept : design.kept_tasks) {
        if (requirements_of(kept.task) != nullptr) {
            measured_on_->addItem(tr("Measure the error on: %1").arg(task_kinds()[kept.task.index()].name),
                                  qt(kind_of(kept.task)));
        }
    }
    measured_on_->setCurrentIndex(std::max(measured_on_->findData(qt(sketcher_.task().measured_on)), 0));
    fit_->setVisible(sketcher_.can_be_fitted());
    measured_on_->setVisible(measured_on_->count() > 1 || !sketcher_.task().measured_on.empty());
}

Task MechanismWorkspace::starting_task(const Design& earlier) {
    const Study before = study(earlier);
    return before.motion ? sketch_of(before, before.motion->resting) : SketchTask{};
}

void MechanismWorkspace::draw_handles(Stage& stage, double input) {
    constexpr std::size_t most_labelled = 30;
    const Mechanism shown = sketcher_.as_shown();
    label_places_.clear();
    draw_locks(stage, shown);
    PagedWorkspace::draw_handles(stage, input);
    if (!springs_->isHidden()) {
        draw_spring_regions(stage, shown);
    }
    if (shown.joints.size() > most_labelled) {
        return;
    }
    const Projector& project = stage.project();
    const double radius = !shown.is_planar() ? 14 : link_radius + 1;
    for (const Joint& joint : shown.joints) {
        stage.reserve(project(joint.point), radius);
        if (joint.is_held && sketcher_.can_be_fitted()) {
            stage.add(rounded_box({project(joint.point)}, stage.px(radius + 2) * Vec2{1, 1}, stage.px(2)),
                      stage.pen(stage.palette().ink, 1.2));
        }
    }
    // In one fixed direction where there is room, so that the letters do not dance as it moves.
    for (std::size_t i = 0; i < shown.joints.size(); ++i) {
        const auto shares_place = [&](const Joint& other) { return other.point == shown.joints[i].point; };
        if (std::any_of(shown.joints.data(), &shown.joints[i], shares_place)) {
            continue;
        }
        std::string label;
        for (std::size_t j = i; j < shown.joints.size(); ++j) {
            label += shares_place(shown.joints[j]) ? (j > i ? " " : "") + shown.joint_name(j) : "";
        }
        stage.add_label(project(shown.joints[i].point), label, stage.palette().faint, {-1, 1}, radius + 1);
    }
    const int decimals = decimals_for(sketcher_.document().study().solution.size, 4);
    for (const LinkSpan& span : lengths_->isHidden() ? std::vector<LinkSpan>{} : link_spans(shown)) {
        const Vec2 middle = lerp(span.from, span.to, 0.5);
        stage.add_line(span.from, span.to, stage.pen(stage.palette().pose, 1, Dash::Dashed));
        draw_handle_mark(stage, middle);
        label_places_.push_back(stage.add_label(middle,
                                                format_decimal(distance(span.from, span.to), decimals),
                                                stage.palette().ink, perp(span.to - span.from), 8));
    }
}

/// A written length, or a link between its joints.
std::optional<CanvasDimension> MechanismWorkspace::dimension_at(const Pointer& pointer) {
    constexpr double label_pixels = 20;
    const Mechanism shown = sketcher_.as_shown();
    const std::vector<LinkSpan> spans = link_spans(shown);
    std::optional<std::size_t> nearest;
    double least = 1;
    const auto place_of = [&](std::size_t i) {
        return i < label_places_.size() ? label_places_[i] : lerp(spans[i].from, spans[i].to, 0.5);
    };
    for (std::size_t i = 0; i < spans.size(); ++i) {
        const LinkSpan& span = spans[i];
        if (pointer.is_near(span.from, link_radius) || pointer.is_near(span.to, link_radius)) {
            return std::nullopt;
        }
        const bool is_written = i < label_places_.size();
        const Vec3 foot = nearest_on_segment(in_plane(span.from), in_plane(span.to), in_plane(pointer.at));
        const double to_link = is_written || span.link != ground_link
                                   ? distance(flat(foot), pointer.at) / reach_of(pointer)
                                   : infinity;
        const double to_label =
            is_written ? distance(place_of(i), pointer.at) / (label_pixels * pointer.viewport.pixel)
                       : infinity;
        if (std::min(to_link, to_label) < least) {
            least = std::min(to_link, to_label);
            nearest = i;
        }
    }
    return nearest ? std::optional(lengths_->dimension_of_row(*nearest, place_of(*nearest))) : std::nullopt;
}

std::optional<Handle> MechanismWorkspace::pull_by(const LinkGrip& grip, const Pointer& pointer) {
    const std::optional<Motion>& motion = sketcher_.document().study().motion;
    return motion && motion->input_travel == Travel::Time && motion->moves()
               ? std::optional(sketcher_.pull_by(grip, pointer.at))
               : std::nullopt;
}

std::vector<Quantity> MechanismWorkspace::usual_charts() const {
    const Mechanism& mechanism = sketcher_.mechanism();
    if (sketcher_.task().release) {
        return {Quantity::Output, Quantity::Energy};
    }
    if (mechanism.pad && mechanism.driver) {
        return {Quantity::Advantage, mechanism.has_forces()
                                         ? (mechanism.hand ? Quantity::Hand : Quantity::Effort)
                                         : Quantity::Output};
    }
    if (mechanism.hand && mechanism.driver && mechanism.has_forces()) {
        return {Quantity::Hand, Quantity::Forces};
    }
    if (mechanism.has_forces()) {
        return {Quantity::Output, Quantity::Effort, Quantity::Forces};
    }
    return {sketcher_.task().measured_on.empty() ? Quantity::Output : Quantity::Error,
            push_rod(sketcher_.mechanism()) || sketcher_.can_be_fitted() ? Quantity::Transmission
                                                                         : Quantity::Velocity};
}

QString MechanismWorkspace::next_step() const {
    if (!sketcher_.mechanism().drivers.empty()) {
        return tr("Move the playhead to a time, and then drag a link or a slider on the Drive tab. That sets "
                  "the drivers' keys.");
    }
    if (sketcher_.task().release) {
        return tr("Drag a link to lift the mechanism, and let go of the button to drop it.");
    }
    if (!sketcher_.mechanism().is_planar()) {
        return tr("Edit the joints in the table. Drag a moving joint to move the mechanism by hand, or drag "
                  "the background to orbit.");
    }
    if (sketcher_.mechanism().joints.empty()) {
        return tr("Place pivots with the Ground tool, then draw links between them with the Link tool.");
    }
    return tr("Drag a joint to reshape the mechanism, or a link to move it. Double-click a link to type its "
              "length.");
}

} // namespace lw
