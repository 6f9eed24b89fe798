#include "core/views/task_tables.h"

#include "core/format/numbers.h"
#include "core/report/describe_mechanism.h"
#include "core/text/tr.h"

namespace lw {

TitleBlock title_block(const Study& study, const std::string& name, double input, int decimals) {
    const Linkage* linkage = study.solution.chosen_linkage();
    const auto* sketch = std::get_if<SketchDetails>(&study.solution.details);
    if ((linkage == nullptr && sketch == nullptr) || !study.motion) {
        return {name, tr("No linkage"), study.solution.notes.empty() ? "" : study.solution.notes.back()};
    }
    const Unit unit = study.design.unit;
    return {name, sketch != nullptr ? tr("Mechanism of {} links", sketch->mobility.links) : title(*linkage),
            tr("{} Drawn at an input of {}.",
               sketch != nullptr ? verdict_sentence(*sketch, study.motion, unit)
                                 : verdict_sentence(*linkage, study.solution.size, unit),
               format_travel(input, study.motion->input_travel, unit, decimals))};
}

namespace {

SheetTable path_table(const PathTask& path, const Linkage* linkage, int decimals) {
    const bool on_sphere = path.on_sphere();
    const int places = on_sphere ? 3 : decimals;
    SheetTable table{tr("Points"), {{tr("point"), "x", "y"}}};
    table.rows.front().resize(on_sphere ? 4 : 3, "z");
    table.rows.front().push_back(tr("error"));
    for (std::size_t i = 0; i < path.points.size(); ++i) {
        const Vec3 at = on_sphere ? unit(path.points[i].position) : path.points[i].position;
        table.rows.push_back(
            {std::to_string(i + 1), format_decimal(at.x, places), format_decimal(at.y, places)});
        table.rows.back().resize(on_sphere ? 4 : 3, format_decimal(at.z, places));
        const double error = linkage != nullptr ? linkage->verdict.visits[i].error : 0;
        table.rows.back().push_back(linkage == nullptr ? "–"
                                    : on_sphere        ? format_angle(error, 3)
                                                       : format_decimal(error, places));
    }
    return table;
}

} // namespace

SheetTable task_table(const Study& study, int decimals) {
    if (const Linkage* linkage = study.solution.chosen_linkage(); linkage != nullptr && linkage->fit) {
        SheetTable table{tr("Points"), {{tr("point"), tr("input"), tr("output"), tr("error")}}};
        for (const Visit& visit : linkage->verdict.visits) {
            table.rows.push_back({std::to_string(table.rows.size()), format_angle(visit.input, 2),
                                  format_angle(visit.output, 2), format_angle(visit.error, 4)});
        }
        return table;
    }
    if (const auto* path = std::get_if<PathTask>(&study.design.task)) {
        return path_table(*path, study.solution.chosen_linkage(), decimals);
    }
    if (const std::vector<SpacePose>* poses = space_poses(study.design.task)) {
        const bool turns_only = std::holds_alternative<SphericalMotionTask>(study.design.task);
        SheetTable table{turns_only ? tr("Poses: axis and angle") : tr("Origins of the poses"),
                         {{tr("pose"), "x", "y", "z"}}};
        table.rows.front().resize(turns_only ? 5 : 4, tr("angle"));
        for (const SpacePose& entry : *poses) {
            const AxisAngle turn = axis_angle_of(rotation_of(entry.attitude));
            const Vec3 shown = turns_only ? turn.axis : entry.position;
            const int places = turns_only ? 3 : decimals;
            table.rows.push_back({std::to_string(table.rows.size()), format_decimal(shown.x, places),
                                  format_decimal(shown.y, places), format_decimal(shown.z, places)});
            table.rows.back().resize(table.rows.front().size(), format_angle(turn.angle, 2));
        }
        return table;
    }
    SheetTable table{tr("Poses"), {{tr("pose"), "x", "y", tr("angle")}}};
    if (const auto* motion = std::get_if<PlanarMotionTask>(&study.design.task)) {
        for (const TaskPose& entry : motion->poses) {
            table.rows.push_back(
                {std::to_string(table.rows.size()), format_decimal(entry.pose.position.x, decimals),
                 format_decimal(entry.pose.position.y, decimals), format_angle(entry.pose.angle, 2)});
        }
    }
    return table;
}

SheetTable dial_table(const Study& study) {
    const Linkage* linkage = study.solution.chosen_linkage();
    if (linkage == nullptr || !linkage->fit) {
        return {};
    }
    const Generator& generator = *linkage->generator();
    const auto link_angle = [&](double zero, double length) {
        return format_angle(wrap_from(zero + (generator.space == Space::Planar && length < 0 ? pi : 0), 0),
                            3);
    };
    return {tr("Dials"),
            {{tr("link"), tr("its angle where the dial reads 0")},
             {tr("input"), link_angle(generator.input_zero, generator.lengths.input)},
             {tr("output"), link_angle(generator.output_zero, generator.lengths.output)}}};
}

} // namespace lw
