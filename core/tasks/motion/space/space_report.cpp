#include "core/drawing/plots/plot.h"
#include "core/drawing/sheet/frame.h"
#include "core/families/generator/generator_json.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/report/linkage_result.h"
#include "core/tasks/motion/dyad_derivation.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {

namespace {

Json with_error(Json object, double error) {
    object["error"] = error;
    return object;
}

Json linkage_json(const Linkage& linkage, std::span<const Pose3> poses, double size) {
    Json object = shape_json(linkage.shape);
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        const Generator& loop = *linkage.relation;
        object["driver"]["error"] = dyad_error(skew->driver, poses, size);
        object["follower"]["error"] = dyad_error(skew->follower, poses, size);
        object["twists"] = degrees_json(loop.twists);
        if (skew->type != LoopType::Spherical) {
            object["lengths"] = to_json(loop.lengths);
        }
        if (skew->type == LoopType::Bennett) {
            object["bennett_misfit"] = bennett_misfit(loop);
        }
    } else if (const auto* platform = std::get_if<Platform>(&linkage.shape);
               platform != nullptr && linkage.circuit) {
        for (std::size_t i = 0; i < platform->legs.size(); ++i) {
            object["legs"][i]["error"] = leg_error(platform->legs[i], poses);
        }
        object["circuit"] = list_of(linkage.circuit->order, [](std::size_t pose) { return pose + 1; });
        object["singularity_margin"] = linkage.circuit->least_margin;
    }
    return object;
}

class SpaceMotionReport final : public TaskReport {
public:
    SpaceMotionReport(const std::vector<SpacePose>& poses, std::vector<JointConstraint> constraints,
                      bool on_sphere, const Solved& solved)
        : TaskReport(solved), poses_(poses), constraints_(std::move(constraints)), on_sphere_(on_sphere) {}

    void add_result(Json& result) const override {
        const auto& details = solved().solution.get<SpaceMotionDetails>();
        const Solution& solution = solved().solution;
        const std::vector<Pose3> poses = plain_poses(poses_);
        result["task_size"] = solution.size;
        result["space"] = space_names[static_cast<std::size_t>(details.space)];
        if (details.sphere) {
            result["centre"] = {{"fixed", to_json(details.sphere->centre)},
                                {"moving", to_json(details.centre_in_body)}};
        }
        Json dyads = list_of(details.dyads, [](const MeasuredAxisDyad& measured) {
            return with_error(to_json(measured.dyad), measured.error);
        });
        for (const MeasuredLeg& measured : details.legs) {
            dyads.push_back(with_error(to_json(measured.leg), measured.error));
        }
        if (const std::optional<PlanePlacement>& placement = details.placement) {
            result["plane"] = to_json(Plane{}.moved_by(placement->world));
            for (const MeasuredDyad& measured : details.planar.dyads) {
                dyads.push_back(with_error(to_json(measured.dyad, *placement), measured.error));
            }
        }
        result["dyads"] = std::move(dyads);
        add_linkages([&](const Linkage& linkage) { return linkage_json(linkage, poses, solution.size); },
                     result);
        result["screws"] = list_of(details.screws, [](const PoseScrew& entry) -> Json {
            const Screw& screw = entry.screw;
            return {{"poses", pose_numbers(entry.poses)},
                    {"axis", to_json(screw.axis.along)},
                    {"point", to_json(screw.axis.nearest_to({}))},
                    {"angle", degrees(screw.angle)},
                    {"slide", screw.slide}};
        });
        const auto put_curves = [&](const auto& curves, const auto& point_json) {
            const auto polylines = [&](const auto& lines, DyadEnd end) {
                return list_of(lines, [&](const auto& line) {
                    return list_of(line, [&](const auto& point) { return point_json(point, end); });
                });
            };
            result["curves"] = {{"centre", polylines(curves.centre, DyadEnd::Fixed)},
                                {"circle", polylines(curves.circle, DyadEnd::Moving)}};
        };
        if (details.curves) {
            put_curves(*details.curves, [](const Vec3& axis, DyadEnd /*end*/) { return to_json(axis); });
        } else if (details.planar.curves && details.placement) {
            put_curves(*details.planar.curves, [&](Vec2 point, DyadEnd end) {
                return to_json(details.placement->frame(end).to_world(in_plane(point)));
            });
        }
    }

    std::string text() const override {
        const auto& details = solved().solution.get<SpaceMotionDetails>();
        const int decimals = decimals_for(solved().solution.size);
        const bool spherical = details.space == Space::Spherical;
        const auto axis_text = [&](const SpaceLine& axis) {
            return format_direction(axis.along) +
                   (spherical ? "" : " through " + format_point(axis.point, decimals));
        };
        std::string text = details.screws.empty() ? "" : "\nScrews between the poses\n";
        for (const auto& [poses, screw] : details.screws) {
            text += fmt::format("  {} to {}: {} about {}{}\n", poses.first + 1, poses.second + 1,
                                format_angle(screw.angle, 2), axis_text(screw.axis),
                                spherical ? "" : ", sliding " + format_decimal(screw.slide, decimals));
        }
        text += details.dyads.empty() ? "" : "\nDyads: the fixed axis, then the moving one on the body\n";
        for (const auto& [dyad, error] : details.dyads) {
            text += fmt::format("  {}  {}\n      {}; twist {}{}, error {}\n",
                                axis_joint_names[static_cast<std::size_t>(dyad.joints)],
                                axis_text(dyad.fixed), axis_text(dyad.moving), format_angle(dyad.twist, 2),
                                dyad.is_guideway() ? " (a circular guideway)" : "",
                                format_decimal(error, decimals + 2));
        }
        constexpr auto row = "  {:<4}{:<6}{:<37} {:<37} {}\n";
        text += details.legs.empty() ? ""
                                     : "\nLegs\n" + fmt::format(row, "", "type", "fixed",
                                                                "moving (on the body)", "can be built as");
        for (std::size_t i = 0; i < details.legs.size(); ++i) {
            const Leg& leg = details.legs[i].leg;
            text += fmt::format(row, i + 1, type_name(leg), format_end(leg, DyadEnd::Fixed, decimals),
                                format_end(leg, DyadEnd::Moving, decimals), fmt::join(chains_for(leg), ", "));
        }
        return text + linkages_text();
    }

    Derivation derivation() const override {
        return space_derivation(SpacePoseSet(plain_poses(poses_)).distinct, constraints_, solved().solution);
    }

    std::vector<SheetTable> tables(int decimals) const override {
        SheetTable table{on_sphere_ ? tr("Poses: axis and angle") : tr("Origins of the poses"),
                         {{tr("pose"), "x", "y", "z"}}};
        table.rows.front().resize(on_sphere_ ? 5 : 4, tr("angle"));
        for (const SpacePose& entry : poses_) {
            const AxisAngle turn = axis_angle_of(rotation_of(entry.attitude));
            const Vec3 shown = on_sphere_ ? turn.axis : entry.position;
            const int places = on_sphere_ ? 3 : decimals;
            table.rows.push_back({std::to_string(table.rows.size()), format_decimal(shown.x, places),
                                  format_decimal(shown.y, places), format_decimal(shown.z, places)});
            table.rows.back().resize(table.rows.front().size(), format_angle(turn.angle, 2));
        }
        return {table};
    }

    std::vector<Quantity> charts() const override {
        const std::optional<Motion>& motion = solved().motion;
        return chart_list(
            {{Quantity::Transmission, true},
             {Quantity::Error, true},
             {Quantity::Margin, motion && motion->margin_at},
             {Quantity::Slide, motion && motion->mechanism.joints.back().type == JointType::Cylindrical}});
    }

private:
    const std::vector<SpacePose>& poses_;
    std::vector<JointConstraint> constraints_;
    bool on_sphere_;
};

} // namespace

std::unique_ptr<TaskReport> report_of(const SphericalMotionTask& task, const Solved& solved) {
    return std::make_unique<SpaceMotionReport>(task.poses, std::vector<JointConstraint>{}, true, solved);
}

std::unique_ptr<TaskReport> report_of(const SpatialMotionTask& task, const Solved& solved) {
    return std::make_unique<SpaceMotionReport>(task.poses, task.constraints, false, solved);
}

} // namespace lw
