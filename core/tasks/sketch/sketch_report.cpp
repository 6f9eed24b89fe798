#include "core/tasks/sketch/sketch_report.h"

#include "core/format/numbers.h"
#include "core/mechanism/mechanism_json.h"
#include "core/report/describe_mechanism.h"
#include "core/report/facts.h"
#include "core/report/linkage_result.h"

#include <fmt/format.h>

namespace lw {
namespace {

Json posture_json(const SketchTask& task, const Motion& motion, const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    Json object{{"input", travel_json(posture.input, motion.input_travel)},
                {"output", travel_json(posture.output, motion.output_travel)},
                {"tracers", Json::array()}};
    for (std::size_t i = 0; i < posture.tracers.size(); ++i) {
        const Vec3& point = posture.tracers[i];
        object["tracers"].push_back(to_json(point, task.in_space));
        if (posture.rates) {
            const BodyRates& rates = posture.link_rates[mechanism.tracers[i].link];
            object["tracer_rates"].push_back(to_json(rates.velocity_at(point), task.in_space));
            object["tracer_accelerations"].push_back(to_json(rates.acceleration_at(point), task.in_space));
        }
    }
    for (std::size_t i = 0; i < task.joints.size(); ++i) {
        object["joints"].push_back(to_json(
            posture.displacements[mechanism.joints[i].second].to_world(task.joints[i].point), task.in_space));
    }
    if (posture.rates) {
        object["rate"] = posture.rates->velocity;
        object["acceleration"] = posture.rates->acceleration;
    }
    put(object, "mechanical_advantage", mechanical_advantage(posture));
    put(object, "transmission",
        motion.has_transmission ? std::optional(degrees(posture.transmission.value)) : std::nullopt);
    if (posture.statics) {
        object["effort"] = posture.statics->effort;
        for (const Reaction& reaction : posture.statics->reactions) {
            object["reactions"].push_back({{"force", to_json(reaction.force)}, {"moment", reaction.moment}});
        }
    }
    return object;
}

} // namespace

void add_details(const Study& study, const SketchDetails& details, Json& result) {
    const Mobility& mobility = details.mobility;
    result["mobility"] = {{"dof", mobility.dof},
                          {"idle", mobility.idle},
                          {"formula", mobility.formula()},
                          {"group", subgroup_name(mobility.group)},
                          {"instantaneous", mobility.instantaneous}};
    result["moves"] = !details.lack;
    result["postures"] = Json::array();
    if (details.lack || !study.motion) {
        return;
    }
    const Motion& motion = *study.motion;
    const Branch& branch = motion.shown_branch();
    const auto inputs_json = [&](const std::vector<double>& inputs) {
        return list_of(inputs, [&](double input) { return travel_json(input, motion.input_travel); });
    };
    Json& range = result["input_range"] = inputs_json({branch.inputs.low, branch.inputs.high});
    range[0] = branch.start == BranchEnd::Unbounded ? Json() : range[0];
    range[1] = branch.end == BranchEnd::Unbounded ? Json() : range[1];
    result["dead_points"] = inputs_json(branch.dead_points());
    result["change_points"] = inputs_json(branch.change_points);
    put_angle(result, "min_transmission", details.min_transmission);
    put(result, "time_ratio", details.time_ratio);
    for (const Posture& posture : details.postures) {
        result["postures"].push_back(posture_json(std::get<SketchTask>(study.design.task), motion, posture));
    }
}

std::string details_text(const Study& study, const SketchDetails& details) {
    const Unit unit = study.design.unit;
    std::string text = "\nMechanism\n";
    if (!details.lack) {
        text += fmt::format("  {}\n", verdict_sentence(details, study.motion, unit));
    }
    text += fact_rows(facts(details, study.motion, unit));
    for (const Posture& posture : details.postures) {
        text += fmt::format("\nAt an input of {}\n{}",
                            format_travel(posture.input, study.motion->input_travel, unit, 3),
                            fact_rows(posture_facts(*study.motion, posture, study.solution.size, unit)));
    }
    return text;
}

} // namespace lw
