#include "ui/workspaces/mechanism/sketcher.h"

#include "core/format/limits.h"
#include "core/mechanism/reassembly.h"
#include "core/tasks/sketch/sketching.h"

namespace lw {
namespace {

/// The grid must not pull the pointer off what it points at.
Vec2 aimed(const SketchTask& task, const Pointer& pointer) {
    return spot_near(task, pointer.at, reach_of(pointer)) ? pointer.at : pointer.snapped();
}

/// From the press to the pointer; or `usual`, until the pointer has gone some way.
Vec2 pull(const Pointer& press, const Pointer& pointer, Vec2 usual) {
    return pointer.is_near(press.at, 14) ? usual
                                         : direction(pointer.snapped_angle(angle_of(pointer.at - press.at)));
}

/// Draws from the press to the pointer, and says why if it cannot.
using Stroke = QString (*)(SketchTask& task, const Pointer& press, const Pointer& pointer);

QString draw_link(SketchTask& task, const Pointer& press, const Pointer& pointer) {
    const Vec2 from = aimed(task, press);
    const Vec2 to = pointer.is_near(press.at, 14)
                        ? Pointer{from + 5 * reach_of(press) * Vec2{1, 0}, press.viewport}.snapped()
                        : aimed(task, pointer);
    add_link(task, from, to, reach_of(press));
    return {};
}

QString draw_pin(SketchTask& task, const Pointer& /*press*/, const Pointer& pointer) {
    return add_pin(task, pointer.at, reach_of(pointer)) ? QString()
                                                        : Document::tr("A pin goes where two links overlap.");
}

QString draw_ground_pivot(SketchTask& task, const Pointer& /*press*/, const Pointer& pointer) {
    add_ground_pivot(task, aimed(task, pointer), reach_of(pointer));
    return {};
}

QString draw_slider(SketchTask& task, const Pointer& press, const Pointer& pointer) {
    add_slider(task, aimed(task, press), pull(press, pointer, {1, 0}), reach_of(press));
    return {};
}

QString draw_tracer(SketchTask& task, const Pointer& press, const Pointer& pointer) {
    const std::optional<std::string> link = nearest_link(task, press.at);
    if (link) {
        task.tracers.push_back({*link, in_plane(pointer.snapped())});
    }
    return link ? QString() : Document::tr("Draw a link first.");
}

QString choose_driver(SketchTask& task, const Pointer& press, const Pointer& /*pointer*/) {
    std::vector<std::size_t> here;
    for (std::size_t i = 0; i < task.joints.size(); ++i) {
        if (press.is_near(flat(task.joints[i].point), 16)) {
            here.insert(task.joints[i].joins(ground_name) ? here.begin() : here.end(), i);
        }
    }
    if (here.empty()) {
        return Document::tr("Click on a joint.");
    }
    // Joints in one place take turns.
    const auto present = std::find(here.begin(), here.end(), task.driver);
    task.driver = present == here.end() || present + 1 == here.end() ? here.front() : *(present + 1);
    task.inputs.clear();
    return {};
}

QString draw_force(SketchTask& task, const Pointer& press, const Pointer& pointer) {
    constexpr double usual_force = 10;
    const std::optional<Spot> spot = spot_near(task, press.at, reach_of(press), ground_name);
    if (spot) {
        task.loads.push_back({spot->link, spot->point, usual_force * pull(press, pointer, {0, -1})});
    }
    return spot ? QString() : Document::tr("Start the force on a moving link.");
}

Tool tool_of(const Sketcher& sketcher, Tool tool, Stroke stroke) {
    tool.place = [&sketcher, stroke, name = tool.name](const Pointer& press) -> Move {
        const auto start = std::make_shared<const SketchTask>(sketcher.as_shown());
        SketchTask tried = *start;
        QString refusal = start->in_space ? Document::tr("A chain in space is edited in the table of joints.")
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
            start, [=](SketchTask& task, const Pointer& pointer) { stroke(task, press, pointer); });
        sketcher.document().edit(name, [&](Design& design) { move(design, press); });
        return move;
    };
    tool.preview = [&sketcher](Stage& stage, const Pointer& pointer) {
        const SketchTask task = sketcher.as_shown();
        if (const std::optional<Spot> spot =
                task.in_space ? std::nullopt : spot_near(task, pointer.at, reach_of(pointer))) {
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

SketchTask Sketcher::as_shown() const {
    const std::optional<Motion>& motion = document_.study().motion;
    const bool has_moved =
        document_.study_is_current() && motion && motion->moves() && playback_->input() != motion->resting;
    if (!has_moved) {
        return task();
    }
    // The posture is that of the exact geometry, whose numbers are no longer round once it has moved.
    const auto& details = std::get<SketchDetails>(document_.study().solution.details);
    return assembled_at(details.exact.value_or(task()), motion->at(playback_->input()));
}

Move Sketcher::drag(std::shared_ptr<const SketchTask> start, Gesture gesture) const {
    return [playback = playback_, start = std::move(start),
            gesture = std::move(gesture)](Design& design, const Pointer& pointer) {
        design.task = *start;
        gesture(sketch_in(design), pointer);
        playback->seek(0);
    };
}

std::vector<Tool> sketch_tools(const Sketcher& sketcher) {
    std::vector tools{
        tool_of(sketcher,
                {Document::tr("Link"), "link", "L",
                 Document::tr("Drag to draw links. An end is pinned to what it lands on.")},
                draw_link),
        tool_of(sketcher,
                {Document::tr("Ground"), "fixed-pivot", "G",
                 Document::tr("Click to pin a point to the ground, or to place a pivot.")},
                draw_ground_pivot),
        tool_of(sketcher, {Document::tr("Pin"), "pin", "P", Document::tr("Click where two links overlap.")},
                draw_pin),
        tool_of(sketcher,
                {Document::tr("Slider"), "slider", "B",
                 Document::tr("Press on a pin or a free end, and drag along the way it is to slide.")},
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
                 Document::tr("Press on a link, and drag the way that the force acts.")},
                draw_force)};

    return tools;
}

} // namespace lw
