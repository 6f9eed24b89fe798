#include "core/views/sheet.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/outlines.h"
#include "core/drawing/sheet/dimensions.h"
#include "core/drawing/sheet/frame.h"
#include "core/families/trace.h"
#include "core/format/numbers.h"
#include "core/mechanism/resizing.h"
#include "core/report/describe.h"
#include "core/text/tr.h"
#include "core/views/scene.h"
#include "core/views/space_sheet.h"
#include "core/views/task_scene.h"
#include "core/views/task_tables.h"

namespace lw {
namespace {

/// Enough distances to fix every point of every link.
std::vector<LinkSpan> spans_of(const Mechanism& mechanism, const Posture& posture) {
    std::vector<LinkSpan> spans;
    for (LinkId link = 0; link < mechanism.links.size(); ++link) {
        std::vector<NamedPoint> points;
        for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
            const Joint& joint = mechanism.joints[i];
            const auto shares_pin = [&](const Joint& other) {
                return other.type == joint.type && other.joins(link) && other.point == joint.point;
            };
            if (joint.type == JointType::Revolute && joint.joins(link) &&
                std::none_of(mechanism.joints.data(), &joint, shares_pin)) {
                points.push_back({mechanism.joint_name(i), joint_position(joint, posture)});
            }
        }
        for (std::size_t i = 0; i < mechanism.tracers.size(); ++i) {
            if (mechanism.tracers[i].link == link) {
                points.push_back(
                    {mechanism.tracer_name(i), posture.links[link].to_world(mechanism.tracers[i].point)});
            }
        }
        const std::string& name = mechanism.links[link].name;
        add_spans(name, points, spans);
        for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
            const Joint& joint = mechanism.joints[i];
            const Line guide = Line{joint.point, joint.axis}.moved_by(posture.links[link]);
            for (std::size_t base = 0; joint.type == JointType::Prismatic && joint.first == link &&
                                       base < std::min<std::size_t>(points.size(), 2);
                 ++base) {
                spans.push_back({name, tr("{} to guide {}", points[base].name, mechanism.joint_name(i)),
                                 points[base].at, guide.at(guide.travel_to(points[base].at))});
            }
        }
    }
    return spans;
}

std::vector<NamedPoint> named_points(const Mechanism& mechanism, const Posture& posture) {
    std::vector<NamedPoint> points;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        points.push_back({mechanism.joint_name(i), joint_position(mechanism.joints[i], posture)});
    }
    for (std::size_t i = 0; i < mechanism.tracers.size(); ++i) {
        points.push_back({mechanism.tracer_name(i),
                          posture.links[mechanism.tracers[i].link].to_world(mechanism.tracers[i].point)});
    }
    return points;
}

SheetTable pivot_table(const Mechanism& mechanism, const Posture& posture, int decimals) {
    SheetTable table{tr("Pivots, as drawn"), {{tr("joint"), "x", "y"}}};
    const std::vector<NamedPoint> points = named_points(mechanism, posture);
    for (std::size_t i = 0; i < points.size(); ++i) {
        std::string kind = tr("traced point");
        if (i < mechanism.joints.size()) {
            const Joint& joint = mechanism.joints[i];
            const double slope =
                wrap_from(angle_of(joint.axis) + posture.links[joint.first].angle, -1e-9, pi);
            kind = joint.type == JointType::Prismatic ? tr("slide at {}", format_angle(slope, 2))
                   : joint.joins(ground_link)         ? tr("fixed pin")
                                                      : tr("moving pin");
            kind += i == mechanism.driver ? ", " + tr("input") : "";
        }
        table.rows.push_back({points[i].name + "  " + kind, format_decimal(points[i].at.x, decimals),
                              format_decimal(points[i].at.y, decimals)});
    }
    return table;
}

/// Letters the joints, away from the middle of the linkage. Joints in one place share a label.
void draw_letters(Stage& stage, std::vector<NamedPoint> points) {
    Polyline places;
    for (const NamedPoint& point : points) {
        places.push_back(point.at);
    }
    stage.begin_layer("joint names");
    for (auto point = points.begin(); point != points.end(); ++point) {
        const auto twin = std::find_if(point + 1, points.end(), [&](const NamedPoint& other) {
            return distance(other.at, point->at) < stage.px(1);
        });
        if (twin != points.end()) {
            twin->name = point->name + ", " + twin->name;
            continue;
        }
        const Vec2 centre = stage.place_label(point->at, {text_width(point->name, 15), 15},
                                              point->at - centroid(places), link_radius + 5);
        stage.add(Text{centre, point->name, stage.px(15), Align::Centre, 0, true}, stage.palette().ink);
    }
}

/// Tells the dimensioner what is on the sheet so far.
void register_obstacles(const Stage& stage, const Mechanism& mechanism, const Posture& posture,
                        Dimensioner& dimensioner) {
    for (const LinkSpan& span : spans_of(mechanism, posture)) {
        if (span.link != mechanism.links[ground_link].name) {
            dimensioner.avoid({{span.from, span.to}, stage.px(link_radius)});
        }
    }
    for (const Layer& layer : stage.drawing().layers) {
        for (const Shape& shape : layer.shapes) {
            const Box box = bounds_of(shape);
            if (std::holds_alternative<Text>(shape.geometry)) {
                dimensioner.avoid_text(
                    {{{box.x.low, box.y.middle()}, {box.x.high, box.y.middle()}}, box.y.length() / 2});
            } else if (const auto* path = std::get_if<Path>(&shape.geometry);
                       path != nullptr && norm(box.size()) > stage.px(20)) {
                const Polyline line = simplified(flatten(*path, stage.px(2)), stage.px(3) * Vec2{1, 1});
                for (std::size_t i = 1; i < line.size(); ++i) {
                    dimensioner.avoid({{line[i - 1], line[i]}, layer.name == "ground" ? stage.px(3) : 0});
                }
            }
        }
    }
}

SheetTable draw_dimensions(Stage& stage, const Box& field, const Mechanism& mechanism, const Posture& posture,
                           int decimals) {
    std::vector<LinkSpan> spans = spans_of(mechanism, posture);
    SheetTable table{tr("Lengths"), {{tr("link"), tr("between"), tr("length")}}};
    for (const LinkSpan& span : spans) {
        table.rows.push_back(
            {link_words(span.link), span.name, format_decimal(distance(span.from, span.to), decimals)});
    }
    Dimensioner dimensioner(stage, field);
    register_obstacles(stage, mechanism, posture, dimensioner);
    // Short ones first, so that long ones go round them.
    std::stable_sort(spans.begin(), spans.end(), [](const LinkSpan& a, const LinkSpan& b) {
        return distance(a.from, a.to) < distance(b.from, b.to);
    });
    for (const LinkSpan& span : spans) {
        dimensioner.add(span.from, span.to, format_decimal(distance(span.from, span.to), decimals));
    }
    return table;
}

Box subject_of(const Study& study, double input) {
    if (is_in_space(study)) {
        return scene_bounds(study, usual_camera(study));
    }
    Box box = std::visit([](const auto& task) { return task_bounds(task); }, study.design.task);
    if (study.motion) {
        box.include(swept_bounds(*study.motion));
        const Linkage* linkage = study.solution.chosen_linkage();
        std::vector<Posture> postures =
            linkage != nullptr ? postures_at_poses(*linkage, *study.motion) : std::vector<Posture>{};
        postures.push_back(study.motion->at(input));
        for (const Posture& posture : postures) {
            for (const NamedPoint& point : named_points(study.motion->mechanism, posture)) {
                box.include(point.at);
            }
        }
    }
    return box;
}

} // namespace

Drawing sheet(const Study& study, const Paper& paper, double input, const std::string& name) {
    if (study.motion && study.motion->mechanism.in_space) {
        return space_sheet(study, *study.motion, paper, input, name);
    }
    const Design& design = study.design;
    const Box subject = subject_of(study, input);
    const SheetFrame frame(paper, design.unit, subject);
    const int decimals = std::max(decimals_for(subject.empty() ? 1 : norm(subject.size()), 5),
                                  design.unit == Unit::Inch ? 3 : 1);
    View look = frame.view();
    look.overlays.forces = false;
    look.camera = usual_camera(study);
    Stage stage(look);
    Legend unused;
    std::vector<SheetTable> tables;
    const auto draw_marks = [&](const Posture* posture) {
        std::visit([&](const auto& task) { draw_task_marks(stage, study, task, posture); }, design.task);
    };

    if (!std::holds_alternative<PathTask>(
            design.task)) { // whose magnified errors would mislead without their legend
        std::visit([&](const auto& task) { draw_task_backdrop(stage, study, task, unused); }, design.task);
    }
    if (study.motion) {
        const Motion& motion = *study.motion;
        const Posture posture = motion.at(input);
        if (const Linkage* linkage = study.solution.chosen_linkage();
            linkage != nullptr && linkage->target == Target::Pose) {
            draw_ghosts_at_poses(stage, *linkage, motion, stage.palette().tint(stage.palette().faint, 0.55));
        }
        stage.begin_layer("coupler curve");
        stage.add_line(coupler_curve(motion.shown_run(), {}),
                       stage.pen(stage.palette().good, 0.9, Dash::Dashed));
        draw_ground(stage, motion.mechanism);
        draw_links(stage, motion.mechanism, posture);
        reserve_joints(stage, motion.mechanism, posture);
        draw_marks(&posture);
        draw_letters(stage, named_points(motion.mechanism, posture));
        tables.push_back(draw_dimensions(stage, frame.field(), motion.mechanism, posture, decimals));
        tables.push_back(pivot_table(motion.mechanism, posture, decimals));
        tables.push_back(dial_table(study));
    } else {
        draw_marks(nullptr);
    }
    tables.push_back(task_table(study, decimals));
    frame.draw(stage, title_block(study, name, input, decimals), tables);
    Drawing drawing = stage.take();
    drawing.title = name;
    return drawing;
}

} // namespace lw
