#include "ui/workspaces/mechanism/sketch_tools.h"

#include "core/format/limits.h"
#include "core/study/building.h"
#include "core/tasks/sketch/adding_elements.h"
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
using ToolStroke = std::function<QString(Mechanism& mechanism, const Pointer& press, const Pointer& pointer)>;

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
    const std::optional<LinkPoint> spot = spot_near(mechanism, press.at, reach_of(press), ground_link);
    const bool on_wheel = spot && spot->point == press.at;
    const std::optional<LinkId> link = on_wheel ? spot->link : nearest_link(mechanism, press.at);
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
    // Joints in one place take turns, and one of several drivers is switched off by a second click.
    const auto present =
        std::ranges::find_if(here, [&](std::size_t joint) { return mechanism.is_driven(joint); });
    if (present == here.end()) {
        add_driver(mechanism, here.front());
    } else if (here.size() > 1 || mechanism.drivers.size() > 1) {
        remove_driver(mechanism, *present);
        if (present + 1 != here.end() || mechanism.driven_joints().empty()) {
            add_driver(mechanism, present + 1 != here.end() ? *(present + 1) : here.front());
        }
    }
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

/// Until the pointer has gone some way, it draws nothing.
bool is_drawn_out(const Pointer& press, const Pointer& pointer) {
    return !pointer.is_near(press.at, 24);
}

QString draw_cylinder(Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
    if (is_drawn_out(press, pointer)) {
        add_cylinder(mechanism, aimed(mechanism, press), aimed(mechanism, pointer), reach_of(press));
    }
    return {};
}

QString draw_gear(Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
    add_gear(mechanism, aimed(mechanism, press), aimed(mechanism, pointer), reach_of(press));
    return {};
}

/// Without a drag the force acts along the point's path.
ToolStroke drawing_contact(std::optional<Contact> Mechanism::*contact) {
    return [contact](Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
        const std::optional<LinkPoint> spot = spot_near(mechanism, press.at, reach_of(press), ground_link);
        if (spot) {
            mechanism.*contact = {spot->link, spot->point,
                                  is_drawn_out(press, pointer) ? std::optional(pull(press, pointer, {}))
                                                               : std::nullopt};
        }
        return spot ? QString() : Document::tr("Start on a moving link.");
    };
}

bool is_within_limits(const Mechanism& mechanism) {
    return std::max({mechanism.joints.size() + 1, mechanism.tracers.size(), mechanism.loads.size(),
                     mechanism.gears.size()}) <= limits::joints &&
           mechanism.springs.size() <= limits::springs && mechanism.drivers.size() <= limits::drivers;
}

Tool tool_of(const Sketcher& sketcher, Tool tool, const ToolStroke& stroke) {
    tool.place = [&sketcher, stroke, name = tool.name](const Pointer& press) -> Move {
        const Sketcher::Start start = sketcher.start();
        Mechanism tried = start->mechanism;
        const QString too_many = Document::tr("A sketch holds at most %1 joints, tracers, loads and gears "
                                              "each, and %2 springs and drivers each.")
                                     .arg(limits::joints)
                                     .arg(limits::springs);
        QString refusal = !tried.is_planar()
                              ? Document::tr("A spatial mechanism is edited in the table of joints.")
                              : stroke(tried, press, press);
        refusal = is_within_limits(tried) ? refusal : too_many;
        if (!refusal.isEmpty()) {
            emit sketcher.document().refused(refusal);
            return {};
        }
        Move move = sketcher.drag(start, [=, &sketcher](Mechanism& mechanism, const Pointer& pointer) {
            stroke(mechanism, press, pointer);
            if (!is_within_limits(mechanism)) {
                mechanism = start->mechanism;
                emit sketcher.document().refused(too_many);
            }
        });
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

std::vector<Tool> sketch_tools(const Sketcher& sketcher) {
    const auto draw_spring = [&sketcher](Mechanism& mechanism, const Pointer& press, const Pointer& pointer) {
        if (is_drawn_out(press, pointer)) {
            // The guided body counts as an outline of its link, so that a strut can end on a lid.
            const std::vector<LinkOutline> own = mechanism.outlines;
            const Polyline body = mechanism.body ? site_of(sketcher.document().design()).body : Polyline{};
            if (body.size() > 2) {
                std::ranges::transform(
                    body,
                    std::back_inserter(
                        mechanism.outlines.emplace_back(LinkOutline{mechanism.body->link}).points),
                    [&](Vec2 corner) { return flat(mechanism.body->frame).to_world(corner); });
            }
            add_spring(mechanism, aimed(mechanism, press), aimed(mechanism, pointer), reach_of(press),
                       sketcher.document().design().unit);
            mechanism.outlines = own;
        }
        return QString();
    };
    const auto dragged = [&](Tool tool, const ToolStroke& stroke) {
        tool.needs_drag = true;
        return tool_of(sketcher, std::move(tool), stroke);
    };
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
                 Document::tr("Click the joint that drives the mechanism. With more degrees of freedom, "
                              "click one for each.")},
                choose_driver),
        tool_of(sketcher,
                {Document::tr("Force"), "force", "W",
                 Document::tr("Press on a link, and drag in the direction of the force.")},
                draw_force),
        dragged({Document::tr("Cylinder"), "cylinder", "C",
                 Document::tr("Drag from pin to pin. Then type the closed length and the stroke.")},
                draw_cylinder),
        dragged({Document::tr("Spring"), "spring", "N",
                 Document::tr("Drag between two links, or from the ground to a link, for a spring, a gas "
                              "strut or a damper.")},
                draw_spring),
        dragged({Document::tr("Gear"), "gear", "E",
                 Document::tr("Drag from one joint to another, for gears, a belt or a rack. Where there is "
                              "no joint, a wheel is added.")},
                draw_gear)};
    return tools;
}

Tool hand_tool(const Sketcher& sketcher) {
    return tool_of(sketcher,
                   {Document::tr("Place the hand"),
                    {},
                    {},
                    Document::tr("Press on a link and drag in the direction in which the hand pushes. Click "
                                 "to push along the path.")},
                   drawing_contact(&Mechanism::hand));
}

Tool pad_tool(const Sketcher& sketcher) {
    return tool_of(
        sketcher,
        {Document::tr("Place the pad"),
         {},
         {},
         Document::tr("Press on a link and drag in the direction in which it presses on the work.")},
        drawing_contact(&Mechanism::pad));
}

} // namespace lw
