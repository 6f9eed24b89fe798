#include "core/views/sheet.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/outlines.h"
#include "core/drawing/sheet/dimensions.h"
#include "core/families/names.h"
#include "core/mechanism/chain/resizing.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/report/describe.h"
#include "core/text/tr.h"
#include "core/views/building_overlays.h"
#include "core/views/scene.h"

namespace lw {
namespace {

/// Enough distances to fix every point and every guide of every link.
std::vector<LinkSpan> spans_of(const Mechanism& assembled, const Posture& posture) {
    const Mechanism mechanism = displaced(assembled, posture.links);
    std::vector<LinkSpan> spans = link_spans(mechanism);
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const Joint& joint = mechanism.joints[i];
        const Line guide{flat(joint.point), flat(joint.axis)};
        const std::vector<NamedPoint> points =
            joint.type == JointType::Prismatic && !cylinder_at(mechanism, i)
                ? named_points(mechanism, joint.first)
                : std::vector<NamedPoint>{};
        for (const NamedPoint& base : std::span(points).first(std::min<std::size_t>(points.size(), 2))) {
            spans.push_back({joint.first, tr("{} to guide {}", base.name, mechanism.joint_name(i)), base.at,
                             guide.at(guide.travel_to(base.at))});
        }
    }
    std::ranges::stable_sort(spans, {}, &LinkSpan::link);
    return spans;
}

std::vector<NamedPoint> named_points(const Mechanism& mechanism, const Posture& posture) {
    std::vector<NamedPoint> points;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        points.push_back({mechanism.joint_name(i), posture.position_of(mechanism.joints[i])});
    }
    for (std::size_t i = 0; i < mechanism.tracers.size(); ++i) {
        points.push_back({mechanism.tracer_name(i), flat(posture.place_of(mechanism.tracers[i]))});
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
            const double slope = wrap_from(angle_of(flat(posture.place_of(joint).axis)), -1e-9, pi);
            kind = joint.type == JointType::Prismatic ? tr("slide at {}", format_angle(slope, 2))
                   : joint.joins(ground_link)         ? tr("fixed pin")
                                                      : tr("moving pin");
            kind += mechanism.is_driven(i) ? ", " + tr("input") : "";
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
        if (span.link != ground_link) {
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

SheetTable length_table(const Mechanism& mechanism, const Posture& posture, int decimals) {
    SheetTable table{tr("Lengths"), {{tr("link"), tr("between"), tr("length")}}};
    for (const LinkSpan& span : spans_of(mechanism, posture)) {
        table.rows.push_back({link_words(mechanism.link_name(span.link)), span.name,
                              format_decimal(distance(span.from, span.to), decimals)});
    }
    return table;
}

void draw_dimensions(Stage& stage, const Box& field, const Mechanism& mechanism, const Posture& posture,
                     int decimals) {
    std::vector<LinkSpan> spans = spans_of(mechanism, posture);
    // So many dimension lines would hide the links. The tables and the joints' letters say the same.
    if (constexpr std::size_t most_dimensions = 14; spans.size() > most_dimensions) {
        return;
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
}

Box subject_of(const Study& study, double input) {
    Box box = bounds_of_task(study, usual_camera(study));
    if (study.motion) {
        std::vector<Posture> postures = postures_at_poses(*study.linkage(), *study.motion);
        postures.push_back(study.motion->at(input));
        box.include(projected_bounds(Projector(front_view), study.motion->mechanism, postures));
        box.include(projected_bounds(Projector(front_view), study.motion->mechanism,
                                     study.motion->shown_run().samples));
    }
    return box;
}

} // namespace

TitleBlock title_block(const Study& study, const std::string& name, double input, int decimals) {
    if (!study.motion) {
        return {name, tr("No linkage"), study.solution.notes.empty() ? "" : study.solution.notes.back()};
    }
    const Unit unit = study.design.unit;
    return {name, title(*study.linkage()),
            study.motion->input_travel == Travel::Time
                ? tr("{} Drawn at a time of {}.", verdict_sentence(*study.linkage(), study.size(), unit),
                     format_travel(input, Travel::Time, unit, decimals))
                : tr("{} Drawn at an input of {}.", verdict_sentence(*study.linkage(), study.size(), unit),
                     format_travel(input, study.motion->input_travel, unit, decimals))};
}

Drawing sheet(const Study& study, const Paper& paper, double input, const std::string& name) {
    if (study.motion && is_in_space(study)) {
        return space_sheet(study, paper, input, name);
    }
    const Box subject = subject_of(study, input);

    const int decimals = std::max(decimals_for(subject.empty() ? 1 : norm(subject.size()), 5),
                                  study.design.unit == Unit::Inch ? 3 : 1);
    const std::optional<Posture> posture =
        study.motion ? std::optional(study.motion->at(input)) : std::nullopt;
    std::vector<SheetTable> tables;
    if (posture) {
        tables = {length_table(study.motion->mechanism, *posture, decimals),
                  pivot_table(study.motion->mechanism, *posture, decimals)};
    }

    for (const Study::Part& part : study.parts()) {
        for (SheetTable& table : part.report()->tables(decimals)) {
            table.is_of_task = !task_traits(part.task).is_sketch;
            tables.push_back(std::move(table));
        }
    }
    const SheetFrame frame(paper, study.design.unit, subject, SheetFrame::lines_of(tables));
    View look = frame.view();
    look.camera = usual_camera(study);
    Stage stage(look);
    Legend unused;
    draw_surroundings(stage, study, unused);
    for (const Study::Part& part : study.parts()) {
        part.scene()->draw_backdrop(stage, unused);
    }
    if (posture) {
        const Motion& motion = *study.motion;
        if (study.linkage()->target == Target::Pose) {
            draw_ghosts_at_poses(stage, study, stage.palette().tint(stage.palette().faint, 0.55));
        }
        stage.begin_layer("coupler curve");
        stage.add_line(coupler_curve(motion, motion.shown_run(), stage.project()),
                       stage.pen(stage.palette().good, 0.9, Dash::Dashed));
        draw_ground(stage, motion.mechanism);
        draw_links(stage, motion.mechanism, *posture);
        reserve_joints(stage, motion.mechanism, *posture);
    }
    for (const Study::Part& part : study.parts()) {
        part.scene()->draw_marks(stage, posture ? &*posture : nullptr);
    }

    if (posture) {
        const Mechanism& mechanism = study.motion->mechanism;
        draw_letters(stage, named_points(mechanism, *posture));
        draw_dimensions(stage, frame.field(), mechanism, *posture, decimals);
    }
    frame.draw(stage, title_block(study, name, input, decimals), tables);
    Drawing drawing = stage.take();
    drawing.title = name;
    return drawing;
}

} // namespace lw
