#include "ui/workspaces/mechanism/sketcher.h"

#include "core/format/limits.h"
#include "core/tasks/sketch/sketching.h"

namespace lw {
namespace {

/// The grid must not pull the pointer off what it points at.
Vec2 aimed(const Mechanism& mechanism, const Pointer& pointer) {
    return spot_near(mechanism, pointer.at, reach_of(pointer)) ? pointer.at : pointer.snapped();
}

/// From the press to the pointer; or `usual`, until the pointer has gone some way.
Vec2 pull(const Pointer& press, const Pointer& pointer, Vec2 usual) {
    return pointer.is_near(press.at, 14) ? usual
                                         : direction(pointer.snapped_angle(angle_of(pointer.at - press.at)));
}

/// Draws from the press to the pointer, and says why if it cannot.
using Stroke = QString (*)(Mechanism& mechanism, const Pointer& press, const Pointer& pointer);

QString draw_link(Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
    const Vec2 from = aimed(mechanism, press);
    const Vec2 to = pointer.is_near(press.at, 14)
                        ? Pointer{from + 5 * reach_of(press) * Vec2{1, 0}, press.viewport}.snapped()
                        : aimed(mechanism, pointer);
    add_link(mechanism, from, to, reach_of(press));
    return {};
}

QString draw_pin(Mechanism& mechanism, const Pointer& /*press*/, const Pointer& pointer) {
    return add_pin(mechanism, pointer.at, reach_of(pointer))
               ? QString()
               : Document::tr("A pin goes where two links overlap.");
}

QString draw_ground_pivot(Mechanism& mechanism, const Pointer& /*press*/, const Pointer& pointer) {
    add_ground_pivot(mechanism, aimed(mechanism, pointer), reach_of(pointer));
    return {};
}

QString draw_slider(Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
    add_slider(mechanism, aimed(mechanism, press), pull(press, pointer, {1, 0}), reach_of(press));
    return {};
}

QString draw_tracer(Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
    const std::optional<LinkId> link = nearest_link(mechanism, press.at);
    if (link) {
        mechanism.tracers.push_back({*link, in_plane(pointer.snapped())});
    }
    return link ? QString() : Document::tr("Draw a link first.");
}

QString choose_driver(Mechanism& mechanism, const Pointer& press, const Pointer& /*pointer*/) {
    std::vector<std::size_t> here;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (press.is_near(flat(mechanism.joints[i].point), 16)) {
            here.insert(mechanism.joints[i].joins(ground_link) ? here.begin() : here.end(), i);
        }
    }
    if (here.empty()) {
        return Document::tr("Click on a joint.");
    }
    // Joints in one place take turns.
    const auto present = std::find(here.begin(), here.end(), mechanism.driver);
    mechanism.driver = present == here.end() || present + 1 == here.end() ? here.front() : *(present + 1);

    return {};
}

QString draw_force(Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
    constexpr double usual_force = 10;
    const std::optional<LinkPoint> spot = spot_near(mechanism, press.at, reach_of(press), ground_link);
    if (spot) {
        mechanism.loads.push_back({spot->link, spot->point, usual_force * pull(press, pointer, {0, -1})});
    }
    return spot ? QString() : Document::tr("Start the force on a moving link.");
}

Tool tool_of(const Sketcher& sketcher, Tool tool, Stroke stroke) {
    tool.place = [&sketcher, stroke, name = tool.name](const Pointer& press) -> Move {
        const auto start = std::make_shared<const Mechanism>(sketcher.as_shown());
        Mechanism tried = *start;
        QString refusal = !start->is_planar()
                              ? Document::tr("A spatial mechanism is edited in the table of joints.")
                              : stroke(tried, press, press);
        if (std::max({tried.joints.size() + 1, tried.tracers.size(), tried.loads.size()}) > limits::joints) {
            refusal =
                Document::tr("A sketch holds at most %1 joints, tracers and loads each.").arg(limits::joints);
        }
        if (!refusal.isEmpty()) {
            emit sketcher.document().refused(refusal);
            return {};
        }
        Move move = sketcher.drag(
            start, [=](Mechanism& mechanism, const Pointer& pointer) { stroke(mechanism, press, pointer); });
        sketcher.document().edit(name, [&](Design& design) { move(design, press); });
        return move;
    };
    tool.preview = [&sketcher](Stage& stage, const Pointer& pointer) {
        const Mechanism mechanism = sketcher.as_shown();
        if (const std::optional<LinkPoint> spot =
                !mechanism.is_planar() ? std::nullopt : spot_near(mechanism, pointer.at, reach_of(pointer))) {
            stage.add(Circle{spot->point, stage.px(11)}, stage.pen(stage.palette().pose, 2));
        }
    };
    tool.starts_on_handles = true;
    tool.taken_up = [&sketcher] { sketcher.pause(); };
    return tool;
}

} // namespace

void Sketcher::pause() const {
    playback_->set_playing(false);
}

double Sketcher::travel() const {
    const std::optional<Motion>& motion = document_.study().motion;
    return document_.study_is_current() && motion && motion->moves() && playback_->input() != motion->resting
               ? playback_->input()
               : 0;
}

Mechanism Sketcher::as_shown() const {
    // The posture is that of the exact geometry, whose numbers are no longer round once it has moved.
    const Study& study = document_.study();
    return travel() == 0 ? mechanism()
                         : assembled_at(study.solution.get<SketchDetails>().kinematics->exact(),
                                        study.motion->at(travel()));
}

Move Sketcher::drag(std::shared_ptr<const Mechanism> start, Gesture gesture) const {
    std::vector<double> inputs = task().inputs;
    std::ranges::transform(inputs, inputs.begin(), [gone = travel()](double input) { return input - gone; });
    return [playback = playback_, start = std::move(start), inputs,
            gesture = std::move(gesture)](Design& design, const Pointer& pointer) {
        auto& sketch = std::get<SketchTask>(design.task);
        sketch.mechanism = *start;
        sketch.inputs = inputs;
        edit_sketch(sketch, [&](Mechanism& mechanism) { gesture(mechanism, pointer); });
        playback->seek(0);
    };
}

std::vector<Tool> sketch_tools(const Sketcher& sketcher) {
    std::vector tools{
        tool_of(
            sketcher,
            {Document::tr("Link"), "link", "L",
             Document::tr("Drag to draw a link. Each end is pinned to the joint, point or link under it.")},
            draw_link),
        tool_of(sketcher,
                {Document::tr("Ground"), "fixed-pivot", "G",
                 Document::tr("Click to pin a point to the ground, or to place a pivot.")},
                draw_ground_pivot),
        tool_of(sketcher, {Document::tr("Pin"), "pin", "P", Document::tr("Click where two links overlap.")},
                draw_pin),
        tool_of(sketcher,
                {Document::tr("Slider"), "slider", "B",
                 Document::tr(
                     "Press on a pin or a free end, and drag in the direction in which it should slide.")},
                draw_slider),
        tool_of(sketcher,
                {Document::tr("Tracer"), "tracer", "T",
                 Document::tr("Drag a point out from a link. Another link can then be pinned to it.")},
                draw_tracer),
        tool_of(sketcher,
                {Document::tr("Driver"), "driver", "D",
                 Document::tr("Click the joint that drives the mechanism.")},
                choose_driver),
        tool_of(sketcher,
                {Document::tr("Force"), "force", "W",
                 Document::tr("Press on a link, and drag in the direction of the force.")},
                draw_force)};

    return tools;
}

} // namespace lw
