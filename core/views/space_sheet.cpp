#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/families/generator/skew_loop.h"
#include "core/families/names.h"
#include "core/tasks/path/point_equations.h"
#include "core/text/tr.h"
#include "core/views/scene.h"
#include "core/views/sheet.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

struct SheetView {
    std::string name;
    Camera camera;
    Vec2 origin{};
    Box box{}; ///< As placed.
};

/// The top view stands over the front and the side view beside it, so that points line up across them.
std::array<SheetView, 4> arranged_views(const Study& study, const Posture& posture,
                                        const std::vector<Pose3>& poses) {
    std::array views{SheetView{tr("Front"), front_view}, SheetView{tr("Top"), top_view},
                     SheetView{tr("Right side"), side_view}, SheetView{tr("Pictorial"), usual_camera(study)}};
    const auto measure = [&] {
        for (SheetView& view : views) {
            view.box =
                projected_bounds(Projector(view.camera, view.origin), study.motion->mechanism, {&posture, 1});
            for (const Pose3& pose : poses) {
                view.box.include(Projector(view.camera, view.origin)(pose.position));
            }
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

SheetTable denavit_hartenberg_table(const Generator& generator, const Posture& posture, double slide,
                                    int decimals) {
    const bool skew = generator.space == Space::Spatial;
    const std::array joints = SkewLoop(generator, posture.input, {posture.output, slide}).joint_variables();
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
        const Vec3 axis = posture.place_of(mechanism.joints[joint]).axis;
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

/// Each link with its joints, and its length if that is a single one.
SheetTable link_table(const Mechanism& mechanism, int decimals) {
    SheetTable table{tr("Links"), {{tr("link"), tr("joints"), tr("length")}}};
    for (const Link& link : mechanism.links) {
        std::vector<std::string> names;
        std::vector<Vec3> ends;
        for (const std::size_t joint : mechanism.joints_on(link.id)) {
            names.push_back(mechanism.joint_name(joint));
            ends.resize(ends.size() + (mechanism.joints[joint].type == JointType::Prismatic ? 3 : 1),
                        mechanism.joints[joint].point);
        }
        table.rows.push_back({link_words(link.name), fmt::format("{}", fmt::join(names, " ")),
                              ends.size() == 2 ? format_decimal(distance(ends[0], ends[1]), decimals) : "–"});
    }
    return table;
}

/// Of the joints' places, and of their axes.
std::array<SheetTable, 2> joint_tables(const Mechanism& mechanism, int decimals,
                                       const std::function<std::string(std::size_t)>& name_of) {
    SheetTable points{tr("Joints, as drawn"), {{tr("joint"), "x", "y", "z"}}};
    SheetTable axes{tr("Directions of the axes"), {{tr("joint"), "x", "y", "z"}}};
    const auto add = [&](SheetTable& table, const std::string& name, const Vec3& vector, int places) {
        table.rows.push_back({name, format_decimal(vector.x, places), format_decimal(vector.y, places),
                              format_decimal(vector.z, places)});
    };
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const Joint& joint = mechanism.joints[i];
        add(points,
            fmt::format("{}  {}{}", name_of(i), joint.letter(),
                        mechanism.is_driven(i) ? ", " + tr("input") : ""),
            joint.point, decimals);
        if (mechanism.has_axis(joint)) {
            add(axes, name_of(i), joint.axis, 4);
        }
        if (joint.type == JointType::Universal) {
            add(axes, name_of(i), joint.axis2, 4);
        }
    }
    return {points, axes};
}

std::vector<SheetTable> tables_of(const Study& study, const Posture& posture, int decimals) {
    const Mechanism mechanism = displaced(study.motion->mechanism, posture.links);
    const std::optional<Generator>& generator = study.linkage()->relation;
    const auto [points, axes] = joint_tables(mechanism, decimals, [&](std::size_t joint) {
        return generator ? axis_name(joint) : mechanism.joint_name(joint);
    });
    std::vector<SheetTable> tables = study.parts().back().report()->tables(decimals);
    if (!generator) {
        tables.insert(tables.begin(), {link_table(mechanism, decimals), points, axes});
        return tables;
    }
    if (study.linkage()->guides() &&
        !is_angular(study.linkage()->target)) { // it stands somewhere in the world
        tables.insert(tables.begin(), points);
    }
    tables.insert(tables.begin(),
                  {denavit_hartenberg_table(*generator, posture, study.motion->slide_of(posture), decimals),
                   axis_table(study.motion->mechanism, posture)});
    return tables;
}

} // namespace

Drawing space_sheet(const Study& study, const Paper& paper, double input, const std::string& name) {
    const Mechanism& mechanism = study.motion->mechanism;
    const Linkage& linkage = *study.linkage();
    const Posture posture = study.motion->at(input);
    const std::vector<Pose3> poses =
        linkage.guides() ? study.parts().back().scene()->places(most_marked) : std::vector<Pose3>{};
    const std::array views = arranged_views(study, posture, poses);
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
        draw_solid_links(stage, project, mechanism, posture);
        stage.begin_layer("poses");
        for (const Pose3& pose : poses) {
            draw_frame(stage, project, pose, is_angular(linkage.target), stage.palette().pose, 16, false);
        }
        stage.begin_layer("view names");
        const Vec2 caption{view.box.x.middle(), view.box.y.low - stage.px(44)};
        stage.add(Text{caption, view.name, stage.px(19), Align::Centre, 0, true}, stage.palette().ink);
        stage.reserve(caption, 24);
        for (const Joint& joint : mechanism.joints) {
            stage.reserve(project(posture.place_of(joint).on_first), 14);
        }
        for (std::size_t joint = 0; joint < mechanism.joints.size(); ++joint) {
            const Vec2 at = project(posture.place_of(mechanism.joints[joint]).on_first);
            stage.add(Text{stage.place_label(at, {26, 18}, at - view.box.centre(), 20),
                           linkage.relation ? axis_name(joint) : mechanism.joint_name(joint), stage.px(17)},
                      stage.palette().ink);
        }
    }
    const int decimals = decimals_for(study.solution.size, 5);
    TitleBlock block = title_block(study, name, input, decimals);
    block.remarks += " " + tr("Third-angle projection.");
    if (mechanism.space == Space::Spherical) {
        block.remarks += " " + tr("The sphere's radius is {}.", format_number(mechanism.sphere.radius));
    }
    frame.draw(stage, block, tables_of(study, posture, decimals));
    Drawing drawing = stage.take();
    drawing.title = name;
    return drawing;
}

} // namespace lw
