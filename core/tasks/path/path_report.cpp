#include "core/tasks/path/path_report.h"

#include "core/families/four_bar/coupler_curve.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/shape_json.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/families/skew/space_json.h"
#include "core/math/tolerances.h"
#include "core/report/linkage_result.h"
#include "core/tasks/path/measure_path.h"

namespace lw {

namespace {

/// Where the joints are at the first point.
Json joints_json(const Linkage& linkage) {
    const double input = linkage.verdict.visits.front().input;
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        const Rotation3 body = SkewKinematics(*skew).body_at(linkage.working_branch(), input).rotation;
        return {{"input_pivot", to_json(skew->driver.fixed.along)},
                {"input_joint", to_json(body(skew->driver.moving.along))},
                {"output_joint", to_json(body(skew->follower.moving.along))},
                {"output_pivot", to_json(skew->follower.fixed.along)},
                {"tracer", to_json(body.z)}};
    }
    const FourBar& four_bar = linkage.four_bar();
    const Pose2 body = FourBarKinematics(four_bar).body_at(linkage.working_branch(), input);
    Json joints;
    const auto put_pin = [&](const char* name, const Dyad& dyad, DyadEnd end) {
        if (const std::optional<Vec2> pin = pivot(dyad, end)) {
            joints[name] = to_json(end == DyadEnd::Fixed ? *pin : body.to_world(*pin));
        }
    };
    put_pin("input_pivot", four_bar.driver, DyadEnd::Fixed);
    put_pin("input_joint", four_bar.driver, DyadEnd::Moving);
    put_pin("output_joint", four_bar.follower, DyadEnd::Moving);
    put_pin("output_pivot", four_bar.follower, DyadEnd::Fixed);
    joints["tracer"] = to_json(body.position);
    return joints;
}

} // namespace

void add_coupler_curve(const FourBar& linkage, Json& object) {
    object["coupler_curve"] = list_of(curve_equation(linkage), [](const CurveTerm& term) -> Json {
        return {term.x, term.y, term.coefficient};
    });
    object["cognates"] =
        list_of(cognates_of(linkage), [](const FourBar& cognate) { return shape_json(cognate); });
}

void add_details(const Study& study, const PathDetails& details, Json& result) {
    const PathSet path(std::get<PathTask>(study.design.task));
    result["task_size"] = study.solution.size;
    result["timed"] = details.timed;
    result["closed"] = details.closed;
    put(result, "laps", details.laps);
    add_linkages(
        study.solution,
        [&](const Linkage& linkage) {
            Json object = shape_json(linkage.shape);
            object["joints"] = joints_json(linkage);
            add_verdict(linkage, object);
            // Only the exact linkages of five timed points are listed with a defect.
            object["exact"] = linkage.verdict.defect != Defect::None ||
                              linkage.error.max < tolerance::same_root * path.size;
            if (linkage.verdict.defect == Defect::None) {
                object["straying"] = straying_of(linkage, path);
            }
            if (linkage.is_cognate) {
                object["cognate"] = true;
            }
            return object;
        },
        result);
    if (const FourBar* chosen = study.design.chosen_four_bar()) {
        add_coupler_curve(*chosen, result);
    }
}

} // namespace lw
