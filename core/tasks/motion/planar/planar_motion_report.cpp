#include "core/math/overloaded.h"
#include "core/report/linkage_result.h"
#include "core/tasks/motion/dyad_derivation.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

namespace lw {
namespace {

using lw::to_json;

Json to_json(const MeasuredDyad& measured) {
    Json object = to_json(measured.dyad);
    object["error"] = measured.error;
    return object;
}

Json to_json(const SliderCircle& locus) {
    return std::visit(
        Overloaded{
            [](const Circle& circle) -> Json {
                return {{"centre", to_json(circle.centre)}, {"radius", circle.radius}};
            },
            [](const Line& line) -> Json {
                return {{"line", {line.normal().x, line.normal().y, -dot(line.normal(), line.origin)}}};
            }},
        locus);
}

class PlanarMotionReport final : public TaskReport {
public:
    PlanarMotionReport(const PlanarMotionTask& task, const Solved& solved)
        : TaskReport(solved), task_(task) {}

    void add_result(Json& result) const override {
        const auto& details = solved().solution.get<PlanarMotionDetails>();
        const Solution& solution = solved().solution;
        const std::vector<Pose2> poses = task_.plain_poses();
        const auto dyad_json = [&](const Dyad& dyad) {
            return to_json(MeasuredDyad{dyad, dyad_error(dyad, poses, solution.size)});
        };
        result["task_size"] = solution.size;
        result["dyads"] = list_of(details.dyads, [](const MeasuredDyad& dyad) { return to_json(dyad); });
        add_linkages(
            [&](const Linkage& linkage) -> Json {
                if (linkage.planar() == nullptr) {
                    return shape_json(linkage.shape);
                }
                return {{"family", FourBar::family},
                        {"driver", dyad_json(linkage.four_bar().driver)},
                        {"follower", dyad_json(linkage.four_bar().follower)}};
            },
            result);
        result["poles"] = list_of(details.poles, [](const Pole& pole) -> Json {
            return {{"poses", pose_numbers(pole.poses)}, {"point", to_json(pole.point)}};
        });
        const auto add = [&](const char* name, const auto& locus) {
            if (locus) {
                result[name] = to_json(*locus);
            }
        };
        add("slider_circle", details.sliders.slider_circle);
        add("block_circle", details.sliders.block_circle);
        add("slider_point", details.sliders.slider_point);
        add("block_point", details.sliders.block_point);
        if (details.curves) {
            const auto polyline = [](const Polyline& points) { return to_json(points); };
            result["curves"] = {{"centre", list_of(details.curves->centre, polyline)},
                                {"circle", list_of(details.curves->circle, polyline)}};
        }
    }

    std::string text() const override {
        const auto& details = solved().solution.get<PlanarMotionDetails>();
        const Solution& solution = solved().solution;
        const int decimals = decimals_for(solution.size);
        const auto end_text = Overloaded{
            [&](Vec2 point) { return format_point(point, decimals); },
            [&](const Line& line) {
                return format_point(line.origin, decimals) + " at " + format_angle(angle_of(line.along), 2);
            },
        };
        std::string text;
        if (!details.dyads.empty()) {
            text += fmt::format("\nDyads\n  {:<6}{:<34}{:<34}{}\n", "type", "fixed", "moving (on the body)",
                                "error");
        }
        for (const MeasuredDyad& measured : details.dyads) {
            std::visit(
                [&](const auto& dyad) {
                    text += fmt::format("  {:<6}{:<33} {:<33} {}\n", type_name(dyad), end_text(dyad.fixed),
                                        end_text(dyad.moving), format_decimal(measured.error, decimals + 2));
                },
                measured.dyad);
        }
        return text + linkages_text();
    }

    Derivation derivation() const override {
        return planar_derivation(task_.plain_poses(), solved().solution.get<PlanarMotionDetails>(),
                                 solved().solution.size);
    }

    std::vector<SheetTable> tables(int decimals) const override {
        SheetTable table{tr("Poses"), {{tr("pose"), "x", "y", tr("angle")}}};
        for (const TaskPose& entry : task_.poses) {
            table.rows.push_back(
                {std::to_string(table.rows.size()), format_decimal(entry.pose.position.x, decimals),
                 format_decimal(entry.pose.position.y, decimals), format_angle(entry.pose.angle, 2)});
        }
        return {table};
    }

    std::vector<Quantity> charts() const override { return {Quantity::Transmission, Quantity::Error}; }

private:
    const PlanarMotionTask& task_;
};

} // namespace

std::unique_ptr<TaskReport> report_of(const PlanarMotionTask& task, const Solved& solved) {
    return std::make_unique<PlanarMotionReport>(task, solved);
}

} // namespace lw
