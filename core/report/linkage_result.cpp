#include "core/report/linkage_result.h"

#include "core/report/describe.h"

#include <fmt/format.h>

namespace lw {

Json to_json(const ErrorSummary& error) {
    return {{"rms", error.rms}, {"max", error.max}, {"sum_squares", error.sum_squares}};
}

Json pose_numbers(PosePair poses) {
    return {poses.first + 1, poses.second + 1};
}

void add_behaviour(const Linkage& linkage, Json& object) {
    const bool turns = linkage.input_travel() == Travel::Turn;
    const auto input = [&](double value) { return turns ? degrees(value) : value; };
    const Branch& branch = linkage.working_branch();
    object["class"] = class_name(linkage);
    if (linkage.type.grashof) {
        object["grashof"] = grashof_name(*linkage.type.grashof);
    }
    object["min_transmission"] = degrees(linkage.verdict.min_transmission);
    object["transmission_quality"] = linkage.transmission_quality;
    if (linkage.generator() != nullptr && linkage.generator()->space == Space::Spatial) {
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
    add_behaviour(linkage, object);
    object["error"] = to_json(linkage.error);
    object["errors"] = list_of(linkage.verdict.visits, [](const Visit& visit) { return visit.error; });
    if (!linkage.fit && linkage.verdict.defect == Defect::None &&
        (linkage.target == Target::Pose || linkage.target == Target::Orientation)) {
        object["shifts"] = list_of(linkage.verdict.visits, [](const Visit& visit) -> Json {
            return {{"position", visit.shift.position}, {"angle", degrees(visit.shift.angle)}};
        });
    }
}

void add_linkages(const Solution& solution, const std::function<Json(const Linkage&)>& convert,
                  Json& result) {
    result["linkages"] = list_of(solution.linkages, convert);
    if (solution.chosen) {
        result["chosen"] = *solution.chosen;
        result["proposed"] = *solution.proposed;
    }
}

std::string facts_text(const Study& study, const Linkage& linkage) {
    return fmt::format("  {}\n", verdict_sentence(linkage, study.solution.size, study.design.unit)) +
           fact_rows(facts(linkage, linkage.verdict.branch, study.solution.size, study.design.unit));
}

std::string fact_rows(const std::vector<Fact>& facts) {
    std::string text;
    for (const Fact& fact : facts) {
        text += fmt::format("    {:<22}{}\n", fact.name, fact.value);
    }
    return text;
}

std::string linkages_text(const Study& study) {
    const Solution& solution = study.solution;
    std::string text;
    for (std::size_t i = 0; i < solution.linkages.size(); ++i) {
        text += fmt::format("\nLinkage {} of {}: {}{}\n{}", i + 1, solution.linkages.size(),
                            title(solution.linkages[i]), solution.chosen == i ? " (chosen)" : "",
                            facts_text(study, solution.linkages[i]));
    }
    return text;
}

} // namespace lw
