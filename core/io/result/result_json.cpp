#include "core/families/four_bar/dyad_json.h"
#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/generator/generator_json.h"
#include "core/families/generator/io_equation.h"
#include "core/families/generator/sensitivity.h"
#include "core/families/skew/space_json.h"
#include "core/format/numbers.h"
#include "core/io/design/design_file.h"
#include "core/io/design/unused_fields.h"
#include "core/io/result/result.h"
#include "core/math/overloaded.h"
#include "core/report/describe.h"
#include "core/report/linkage_result.h"
#include "core/tasks/motion/space/space_report.h"
#include "core/tasks/path/path_report.h"
#include "core/tasks/sketch/sketch_report.h"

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

void add_details(const Study& study, const PlanarMotionDetails& details, Json& result) {
    const Solution& solution = study.solution;
    const std::vector<Pose2> poses = std::get<PlanarMotionTask>(study.design.task).plain_poses();
    const auto dyad_json = [&](const Dyad& dyad) {
        return to_json(MeasuredDyad{dyad, dyad_error(dyad, poses, solution.size)});
    };
    result["task_size"] = solution.size;
    result["dyads"] = list_of(details.dyads, [](const MeasuredDyad& dyad) { return to_json(dyad); });
    add_linkages(
        solution,
        [&](const Linkage& linkage) {
            Json object{{"driver", dyad_json(linkage.four_bar().driver)},
                        {"follower", dyad_json(linkage.four_bar().follower)}};
            add_verdict(linkage, object);
            return object;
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

void add_details(const Study& /*study*/, std::monostate /*none*/, Json& result) {
    result["linkages"] = Json::array();
}

/// By each dimension that the family has. `per_length` and `per_twist` turn radians into degrees.
Json rates_json(const DimensionRates& rates, Space space, double per_length, double per_twist) {
    Json object = Json::object();
    if (space != Space::Spherical) {
        object["lengths"] = to_json(rates.lengths.times(per_length));
    }
    if (space != Space::Planar) {
        object["twists"] = to_json(rates.twists.times(per_twist));
    }
    return object;
}

Json posture_json(const FourBarPosture& posture, const FourBarTask& task) {
    Json object{{"input", tidy_degrees(posture.input)},
                {"output", degrees(posture.output)},
                {"coupler", degrees(posture.coupler)},
                {"transmission", degrees(posture.transmission.primal)},
                {"branch", posture.side}};
    object["tracer"] = std::visit([](const auto& point) { return to_json(point); }, posture.tracer);
    if (posture.joints) {
        object["joint_angles"] = list_of(*posture.joints, [](Dual joint) { return degrees(joint.primal); });
    }
    if (posture.slide && posture.joints) {
        object["slide"] = *posture.slide;
        object["joint_slides"] = list_of(*posture.joints, [](Dual joint) { return joint.dual; });
        object["transmission_dual"] = posture.transmission.dual;
    }
    if (posture.rates) {
        object["rate"] = posture.rates->velocity;
        object["acceleration"] = posture.rates->acceleration;
    }
    if (posture.rates && task.space == Space::Planar) {
        object["tracer_rate"] = to_json(posture.rates->tracer_velocity);
        object["tracer_acceleration"] = to_json(posture.rates->tracer_acceleration);
    }
    if (const std::optional<Sensitivity>& rates = posture.sensitivity) {
        object["sensitivity"] = rates_json(rates->output, task.space, degrees(1), 1);
        object["output_band"] = degrees(worst_case(rates->output, task.tolerance));
        if (posture.slide) {
            object["slide_sensitivity"] = rates_json(rates->slide, task.space, 1, radians(1));
            object["slide_band"] = worst_case(rates->slide, task.tolerance);
        }
    }
    if (posture.output_free) {
        object["output_free"] = true;
    }
    return object;
}

void add_details(const Study& study, const FourBarDetails& details, Json& result) {
    if (const Linkage* linkage = study.solution.chosen_linkage()) {
        add_behaviour(*linkage, result);
    }
    if (const FourBar* planar = study.design.chosen_four_bar()) {
        add_coupler_curve(*planar, result);
    }
    result["input_ranges"] = list_of(details.input_ranges, [](Interval range) -> Json {
        return {degrees(range.low), degrees(range.high)};
    });
    const auto& task = std::get<FourBarTask>(study.design.task);
    result["postures"] =
        list_of(details.postures, [&](const FourBarPosture& posture) { return posture_json(posture, task); });
}

Json in_degrees(const ErrorSummary& error) {
    return to_json(ErrorSummary{degrees(error.rms), degrees(error.max), degrees(degrees(error.sum_squares))});
}

Json generator_json(const Linkage& linkage, const FunctionFit& fit) {
    const Generator& generator = *linkage.generator();
    const Parameters<Dual> all = parameters_of(generator);
    const std::span k(all.data(), parameter_count(generator.space));
    Json object = to_json(generator);
    object["k"] = list_of(k, [](Dual value) { return value.primal; });
    if (generator.space == Space::Spatial) {
        object["k_dual"] = list_of(k, [](Dual value) { return value.dual; });
    }
    object["condition"] = fit.condition;
    object["design_error"] = fit.design_error;
    add_verdict(linkage, object);
    object["error"] = in_degrees(linkage.error);
    object["errors"] =
        list_of(linkage.verdict.visits, [](const Visit& visit) { return degrees(visit.error); });
    if (fit.range_error) {
        object["range_error"] = in_degrees(*fit.range_error);
    }
    if (fit.slide_error) {
        object["slide_error"] = to_json(*fit.slide_error);
    }
    if (fit.rate_error) {
        object["rate_error"] = to_json(*fit.rate_error);
    }
    return object;
}

void add_details(const Study& study, const FunctionDetails& details, Json& result) {
    add_linkages(
        study.solution,
        [](const Linkage& linkage) { return generator_json(linkage, linkage.fit.value_or(FunctionFit{})); },
        result);
    result["points"] = list_of(details.wanted.points, [](const FunctionPoint& point) {
        Json object{{"input", tidy_degrees(point.input)}, {"output", tidy_degrees(point.output)}};
        put(object, "slide", point.slide);
        return object;
    });
}

} // namespace

std::vector<std::string> notes_of(const Study& study) {
    std::vector<std::string> notes = study.solution.notes;
    if (const std::optional<std::string> note = unused_fields_note(study.design)) {
        notes.push_back(*note);
    }
    return notes;
}

std::string result_json(const Study& study) {
    Json result{{"kind", kind_of(study.design.task)},
                {"unit", symbol(study.design.unit)},
                {"notes", notes_of(study)}};
    std::visit([&](const auto& details) { add_details(study, details, result); }, study.solution.details);
    return format_json(result);
}

} // namespace lw
