#include "core/tasks/motion/space/space_report.h"

#include "core/families/generator/generator_json.h"
#include "core/families/shape_json.h"
#include "core/families/skew/describe_space.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/families/skew/space_json.h"
#include "core/format/numbers.h"
#include "core/report/linkage_result.h"
#include "core/tasks/motion/measure_space.h"

#include <fmt/format.h>

namespace lw {

namespace {

Json with_error(Json object, double error) {
    object["error"] = error;
    return object;
}

Json linkage_json(const Linkage& linkage, std::span<const Pose3> poses, double size) {
    Json object = shape_json(linkage.shape);
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        const Generator loop = SkewKinematics(*skew).generator();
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
    add_verdict(linkage, object);
    return object;
}

} // namespace

void add_details(const Study& study, const SpaceMotionDetails& details, Json& result) {
    const Solution& solution = study.solution;
    const std::vector<Pose3> poses = plain_poses(*space_poses(study.design.task));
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
    add_linkages(
        solution, [&](const Linkage& linkage) { return linkage_json(linkage, poses, solution.size); },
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

std::string details_text(const Study& study, const SpaceMotionDetails& details) {
    const int decimals = decimals_for(study.solution.size);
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
                            axis_joint_names[static_cast<std::size_t>(dyad.joints)], axis_text(dyad.fixed),
                            axis_text(dyad.moving), format_angle(dyad.twist, 2),
                            dyad.is_guideway() ? " (a circular guideway)" : "",
                            format_decimal(error, decimals + 2));
    }
    constexpr auto row = "  {:<4}{:<6}{:<37} {:<37} {}\n";
    text += details.legs.empty() ? ""
                                 : "\nLegs\n" + fmt::format(row, "", "type", "fixed", "moving (on the body)",
                                                            "can be built as");
    for (std::size_t i = 0; i < details.legs.size(); ++i) {
        const Leg& leg = details.legs[i].leg;
        text += fmt::format(row, i + 1, type_name(leg), format_end(leg, DyadEnd::Fixed, decimals),
                            format_end(leg, DyadEnd::Moving, decimals), fmt::join(chains_for(leg), ", "));
    }
    return text + linkages_text(study);
}

} // namespace lw
