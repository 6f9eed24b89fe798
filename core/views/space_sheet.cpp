#include "core/views/space_sheet.h"

#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
#include "core/families/generator/skew_loop.h"
#include "core/format/numbers.h"
#include "core/report/describe.h"
#include "core/report/facts.h"
#include "core/tasks/motion/space/space_task_scene.h"
#include "core/text/tr.h"
#include "core/views/scene.h"
#include "core/views/task_tables.h"

#include <fmt/format.h>

namespace lw {
namespace {

struct SheetView {
    std::string name;
    Camera camera;
    Vec2 origin{};
    Box box{}; ///< As placed.
};

/// The top view stands over the front and the side view beside it, so that points line up across them.
std::array<SheetView, 4> arranged_views(const Study& study, const Motion& motion, const Posture& posture) {
    std::array views{SheetView{tr("Front"), front_view}, SheetView{tr("Top"), top_view},
                     SheetView{tr("Right side"), side_view}, SheetView{tr("Pictorial"), usual_camera(study)}};
    const auto measure = [&] {
        for (SheetView& view : views) {
            view.box = projected_bounds(Projector(view.camera, view.origin), motion.mechanism, {&posture, 1});
            view.box.include(space_pose_bounds(Projector(view.camera, view.origin), study));
        }
    };
    measure();
    auto& [front, top, side, pictorial] = views;
    const double gap = 0.24 * std::max(norm(front.box.size()), norm(side.box.size()));
    top.origin.y = front.box.y.high + gap - top.box.y.low;
    side.origin.x = front.box.x.high + gap - side.box.x.low;
    pictorial.origin = front.box.high() + Vec2{gap, gap} - pictorial.box.low();
    measure();
    return views;
}

SheetTable denavit_hartenberg_table(const Generator& generator, const Posture& posture, int decimals) {
    const bool skew = generator.space == Space::Spatial;
    const std::array joints =
        SkewLoop(generator, posture.input, {posture.output, posture.slide.value_or(0)}).joint_variables();
    SheetTable table{tr("Denavit–Hartenberg table, as drawn"), {{"i", "a", "α", "d", "θ"}}};
    for (std::size_t i = 0; i < joints.size(); ++i) {
        table.rows.push_back({fmt::format("{} {}", i + 1, link_words(link_names[i])),
                              format_decimal(skew ? generator.lengths.*each_link[i] : 0, decimals),
                              format_angle(generator.twists.*each_link[i], 3),
                              format_decimal(joints[i].dual, decimals), format_angle(joints[i].primal, 2)});
    }
    return table;
}

/// A Mechanism's joints run from the input, and Denavit and Hartenberg's axes from the output.
std::string axis_name(std::size_t joint) {
    return fmt::format("Z{}", (joint + 1) % 4 + 1);
}

SheetTable axis_table(const Mechanism& mechanism, const Posture& posture) {
    SheetTable table{tr("Directions of the axes"), {{tr("axis"), "x", "y", "z"}}};
    for (const std::size_t joint : {3, 0, 1, 2}) {
        const Vec3& axis = posture.places[joint].axis;
        const char* type = mechanism.joints[joint].type == JointType::Revolute ? "R" : "C";
        table.rows.push_back({fmt::format("{}  {}{}", axis_name(joint), type,
                                          joint == 0   ? ", " + tr("input")
                                          : joint == 3 ? ", " + tr("output")
                                                       : ""),
                              format_decimal(axis.x, 4), format_decimal(axis.y, 4),
                              format_decimal(axis.z, 4)});
    }
    return table;
}

std::vector<SheetTable> joint_tables(const Mechanism& mechanism, const Posture& posture, int decimals,
                                     const std::function<std::string(std::size_t)>& name_of) {
    SheetTable links{tr("Joints"), {{tr("joint"), tr("between"), tr("and")}}};
    SheetTable points{tr("Their places, as drawn"), {{tr("joint"), "x", "y", "z"}}};
    SheetTable axes{tr("Directions of the axes"), {{tr("joint"), "x", "y", "z"}}};
    const auto add = [&](SheetTable& table, std::size_t joint, const Vec3& vector, int places) {
        table.rows.push_back({name_of(joint), format_decimal(vector.x, places),
                              format_decimal(vector.y, places), format_decimal(vector.z, places)});
    };
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const Joint& joint = mechanism.joints[i];
        links.rows.push_back({fmt::format("{}  {}{}", mechanism.joint_name(i),
                                          joint_letters[static_cast<std::size_t>(joint.type)],
                                          i == mechanism.driver ? ", " + tr("input") : ""),
                              mechanism.links[joint.first].name, mechanism.links[joint.second].name});
        add(points, i, posture.places[i].on_first, decimals);
        if (joint.type != JointType::Spherical) {
            add(axes, i, posture.places[i].axis, 4);
        }
        if (joint.type == JointType::Universal) {
            add(axes, i, posture.places[i].axis2, 4);
        }
    }
    return {links, points, axes};
}

SheetTable leg_table(const Platform& platform, const Mechanism& mechanism, int decimals) {
    SheetTable table{tr("Legs"), {{tr("leg"), tr("joints"), tr("type"), tr("length")}}};
    std::size_t joint = 0;
    for (const Leg& leg : platform.legs) {
        const auto* rod = std::get_if<SSLeg>(&leg);
        const std::size_t first = joint;
        joint += mechanism.joints[first].type == JointType::Spherical ? 2 : 3;
        const std::string letters = mechanism.joint_name(first) + "–" + mechanism.joint_name(joint - 1);
        const bool drives = &leg == &platform.legs[platform.driver];
        table.rows.push_back(
            {std::to_string(table.rows.size()), letters,
             rod != nullptr ? (drives ? "TS, " + tr("input") : "SS") : std::string(chains_for(leg)[1]),
             rod != nullptr ? format_decimal(rod->length, decimals) : "–"});
    }
    return table;
}

std::vector<SheetTable> tables_of(const Study& study, const Motion& motion, const Posture& posture,
                                  int decimals) {
    const Linkage* linkage = study.solution.chosen_linkage();
    std::vector<SheetTable> tables;
    if (const std::optional<Generator> generator = generator_of(study)) {
        tables = {denavit_hartenberg_table(*generator, posture, decimals),
                  axis_table(motion.mechanism, posture), dial_table(study)};
        if (std::holds_alternative<SpatialMotionTask>(study.design.task)) {
            tables.push_back(joint_tables(motion.mechanism, posture, decimals, axis_name)[1]);
        }
    } else {
        tables = joint_tables(motion.mechanism, posture, decimals,
                              [&](std::size_t joint) { return motion.mechanism.joint_name(joint); });
    }
    if (const auto* platform = linkage != nullptr ? std::get_if<Platform>(&linkage->shape) : nullptr) {
        tables.front() = leg_table(*platform, motion.mechanism, decimals);
    } else if (linkage != nullptr && linkage->planar() != nullptr) {
        SheetTable lengths{tr("Lengths"), {{tr("link"), tr("length")}}};
        for (const Fact& fact : length_facts(*linkage->planar(), study.solution.size, study.design.unit)) {
            lengths.rows.push_back({fact.name, fact.value});
        }
        tables.insert(tables.begin(), lengths);
    }
    tables.push_back(task_table(study, decimals));
    return tables;
}

} // namespace

Drawing space_sheet(const Study& study, const Motion& motion, const Paper& paper, double input,
                    const std::string& name) {
    const std::optional<Generator> generator = generator_of(study);
    const Posture posture = motion.at(input);
    const std::array views = arranged_views(study, motion, posture);
    Box subject;
    for (const SheetView& view : views) {
        subject.include(view.box);
    }
    const SheetFrame frame(paper, study.design.unit, subject);
    View look = frame.view();
    look.symbol_scale *= 0.7;
    Stage stage(look);
    for (const SheetView& view : views) {
        const Projector project(view.camera, view.origin);
        draw_solid_links(stage, project, motion.mechanism, posture);
        draw_pose_frames(stage, project, study);
        stage.begin_layer("view names");
        const Vec2 caption{view.box.x.middle(), view.box.y.low - stage.px(44)};
        stage.add(Text{caption, view.name, stage.px(19), Align::Centre, 0, true}, stage.palette().ink);
        stage.reserve(caption, 24);
        for (const JointPlace& place : posture.places) {
            stage.reserve(project(place.on_first), 14);
        }
        for (std::size_t joint = 0; joint < posture.places.size(); ++joint) {
            const Vec2 at = project(posture.places[joint].on_first);
            stage.add(Text{stage.place_label(at, {26, 18}, at - view.box.centre(), 20),
                           generator ? axis_name(joint) : study.motion->mechanism.joint_name(joint),
                           stage.px(17)},
                      stage.palette().ink);
        }
    }
    const int decimals = decimals_for(study.solution.size, 5);
    TitleBlock block = title_block(study, name, input, decimals);
    block.remarks += " " + tr("Third-angle projection.");
    if (motion.mechanism.sphere_radius) {
        block.remarks +=
            " " + tr("The sphere's radius is {}.", format_number(*motion.mechanism.sphere_radius));
    }
    frame.draw(stage, block, tables_of(study, motion, posture, decimals));
    Drawing drawing = stage.take();
    drawing.title = name;
    return drawing;
}

} // namespace lw
