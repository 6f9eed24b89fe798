#include "core/report/linkage_result.h"

#include "core/families/four_bar/coupler_curve.h"
#include "core/families/general/mechanism_measures.h"
#include "core/families/names.h"
#include "core/math/tolerances.h"
#include "core/mechanism/mechanism_json.h"
#include "core/report/describe.h"

#include <fmt/format.h>

namespace lw {

Json to_json(const ErrorSummary& error, double factor) {
    return {{"rms", factor * error.rms},
            {"max", factor * error.max},
            {"sum_squares", factor * factor * error.sum_squares}};
}

Json pose_numbers(PosePair poses) {
    return {poses.first + 1, poses.second + 1};
}

void add_behaviour(const Linkage& linkage, Json& object) {
    const bool turns = linkage.input_travel() == Travel::Turn;
    const auto input = [&](double value) { return turns ? degrees(value) : value; };
    const Branch& branch = linkage.task_branch();
    object["class"] = class_name(linkage);
    if (linkage.type.grashof) {
        object["grashof"] = grashof_name(*linkage.type.grashof);
    }
    if (linkage.type.transmission != Transmission::Unknown) {
        object["min_transmission"] = degrees(linkage.verdict.min_transmission);
        object["transmission_quality"] = linkage.transmission_quality;
    }
    if (linkage.relation && linkage.relation->space == Space::Spatial && !linkage.guides()) {
        object["transmission_quality_dual"] = linkage.transmission_quality_dual;
    }
    object["input_range"] = {input(branch.inputs.low), input(branch.inputs.high)};
    object["dead_points"] = list_of(branch.dead_points(), input);
    object["change_points"] = list_of(branch.change_points, input);
    if (!linkage.verdict.visits.empty()) {
        const Interval range = linkage.verdict.working_range;
        object["working_range"] = {input(range.low), input(range.high)};
        object["sense"] = linkage.verdict.sense;
        object["inputs"] =
            list_of(linkage.verdict.visits, [&](const Visit& visit) { return input(visit.input); });
        object["reached"] = list_of(linkage.verdict.visits,
                                    [&](const Visit& visit) { return linkage.verdict.reaches(visit); });
    }
}

void add_verdict(const Linkage& linkage, Json& object) {
    object["defect"] = defect_name(linkage.verdict.defect);
    if (linkage.verdict.between) {
        object["defect_between"] = pose_numbers(*linkage.verdict.between);
    }
    const Shortfalls& shortfalls = linkage.shortfalls;
    object["usable"] = linkage.is_usable();
    object["shortfalls"] = Json::array();
    for (const auto& [name, applies] : {std::pair{"error", shortfalls.misses_task},
                                        std::pair{"transmission", shortfalls.under_limit.has_value()},
                                        std::pair{"requirement", shortfalls.missed.has_value()}}) {
        if (applies && linkage.verdict.defect == Defect::None) {
            object["shortfalls"].push_back(name);
        }
    }
    put(object, "clearance", linkage.clearance);
    add_behaviour(linkage, object);
    const double factor = linkage.fit ? degrees(1) : 1;
    object["error"] = to_json(linkage.error, factor);
    object["errors"] =
        list_of(linkage.verdict.visits, [&](const Visit& visit) { return factor * visit.error; });
    if (linkage.guides() && linkage.verdict.defect == Defect::None) {
        object["shifts"] = list_of(linkage.verdict.visits, [](const Visit& visit) -> Json {
            return {{"position", visit.shift.position}, {"angle", degrees(visit.shift.angle)}};
        });
    }
}

std::string fact_rows(const std::vector<Fact>& facts) {
    std::string text;
    for (const Fact& fact : facts) {
        text += fmt::format("    {:<24} {}\n", fact.name, fact.value);
    }
    return text;
}

void add_coupler_curve(const FourBar& linkage, Json& object) {
    object["coupler_curve"] = list_of(curve_equation(linkage), [](const CurveTerm& term) -> Json {
        return {term.x, term.y, term.coefficient};
    });
    object["cognates"] =
        list_of(cognates_of(linkage), [](const FourBar& cognate) { return shape_json(cognate); });
}

std::string coupler_curve_text(const Linkage* linkage) {
    const FourBar* four_bar = linkage != nullptr ? std::get_if<FourBar>(&linkage->shape) : nullptr;
    return four_bar != nullptr
               ? fmt::format("\nCoupler curve\n  {}\n", format_equation(curve_equation(*four_bar)))
               : "";
}

std::string facts_text(const Linkage& linkage, double task_size, Unit unit) {
    return fmt::format("  {}\n", verdict_sentence(linkage, task_size, unit)) +
           fact_rows(facts(linkage, linkage.verdict.branch, task_size, unit));
}

void add_mechanism(const Linkage& linkage, Json& object) {
    const Verdict& verdict = linkage.verdict;
    const Motion motion = trace(linkage, {.steps = 0});
    const Visit first = verdict.visits.empty() ? Visit{{}, motion.resting} : verdict.visits.front();
    std::size_t run = verdict.branch;
    while (first.branches.any() &&
           !first.branches[run]) { // with a defect, the first pose may lie on another branch
        run = (run + 1) % linkage.branches.size();
    }
    const Branch& branch = linkage.branches[run];
    object["links"] = motion.mechanism.links.size();
    if (const std::optional<SixBar> six_bar = six_bar_of(motion.mechanism)) {
        object["six_bar"] = six_bar_names[static_cast<std::size_t>(*six_bar)];
    }
    object["mechanism"] = {{"kind", "mechanism"}};
    write(assembled_at(
              motion.mechanism,
              motion.posture_on(run, branch.closed() ? first.input : branch.inputs.clamp(first.input))),
          object["mechanism"]);
    for (const Visit& visit : verdict.visits) {
        const double travel = visit.input - first.input;
        const bool wraps = branch.closed() && !linkage.fit;
        object["travels"].push_back(
            readable(wraps ? verdict.sense *
                                 wrap_from(verdict.sense * travel, -tolerance::same, branch.inputs.length())
                           : travel,
                     motion.input_travel) +
            0.0);
    }
}

} // namespace lw
