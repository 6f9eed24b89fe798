#include "ui/workspaces/mechanism/mechanism_workspace.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/format/numbers.h"
#include "core/mechanism/reassembly.h"
#include "core/mechanism/resizing.h"
#include "ui/workspaces/mechanism/sketch_page.h"

namespace lw {

MechanismWorkspace::MechanismWorkspace(Document& document)
    : sketcher_(document), lengths_(make_length_page(sketcher_)) {
    add_page(make_joint_page(sketcher_), tr("Joints"));
    add_page(lengths_, tr("Links"));
    add_page(make_tracer_page(sketcher_), tr("Tracers"));
    add_page(make_load_page(sketcher_), tr("Loads"));
    for (Tool& tool : sketch_tools(sketcher_)) {
        add_tool(std::move(tool));
    }
}

Task MechanismWorkspace::starting_task(const Design& earlier) {
    const std::optional<Motion> motion = study(earlier).motion;
    return motion ? sketch_of(*motion, motion->resting) : SketchTask{};
}

void MechanismWorkspace::draw_handles(Stage& stage, double /*input*/) {
    constexpr std::size_t most_labelled = 30;
    const SketchTask shown = sketcher_.as_shown();
    label_places_.clear();
    if (shown.joints.size() > most_labelled) {
        return;
    }
    const Projector project(shown.in_space ? stage.camera() : front_view);
    const double radius = shown.in_space ? 14 : link_radius + 1;
    for (const SketchJoint& joint : shown.joints) {
        stage.reserve(project(joint.point), radius);
    }
    // In one fixed direction where there is room, so that the letters do not dance as it moves.
    for (std::size_t i = 0; i < shown.joints.size(); ++i) {
        const auto shares_place = [&](const SketchJoint& other) {
            return other.point == shown.joints[i].point;
        };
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
    const SketchTask shown = sketcher_.as_shown();
    const std::vector<LinkSpan> spans = shown.in_space ? std::vector<LinkSpan>{} : link_spans(shown);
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
        const double to_link = is_written || span.link != ground_name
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

std::vector<Quantity> MechanismWorkspace::usual_charts() const {
    if (!sketcher_.task().loads.empty()) {
        return {Quantity::Output, Quantity::Effort, Quantity::Forces};
    }
    return {Quantity::Output, push_rod(sketcher_.task()) ? Quantity::Transmission : Quantity::Velocity};
}

QString MechanismWorkspace::next_step() const {
    if (sketcher_.task().in_space) {
        return tr("Edit the joints in the table. Drag a moving joint to turn the chain by hand, and the "
                  "background to orbit.");
    }
    if (sketcher_.task().joints.empty()) {
        return tr("Place pivots with Ground, then drag links between them with Link.");
    }
    return tr("Drag a joint to reshape the mechanism, or a link to move it. Double-click a link to type its "
              "length.");
}

} // namespace lw
