#include "core/mechanism/chain/chain.h"
#include "core/mechanism/mechanism_json.h"
#include "core/report/linkage_result.h"
#include "core/tasks/longer/link_search.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

namespace lw {
namespace {

Json posture_json(const Motion& motion, const Posture& posture, const std::optional<Statics>& statics) {
    const Mechanism& mechanism = motion.mechanism;
    Json object{{"input", travel_json(posture.input, motion.input_travel)},
                {"output", travel_json(posture.output, motion.output_travel)},
                {"tracers", Json::array()}};
    for (const Tracer& tracer : mechanism.tracers) {
        const Vec3 point = posture.place_of(tracer);
        object["tracers"].push_back(point_json(point, mechanism));
        if (posture.rates) {
            const BodyRates& rates = posture.link_rates[tracer.link];
            object["tracer_rates"].push_back(point_json(rates.velocity_at(point), mechanism));
            object["tracer_accelerations"].push_back(point_json(rates.acceleration_at(point), mechanism));
        }
    }
    object["joints"] = list_of(mechanism.joints, [&](const Joint& joint) {
        return point_json(posture.place_of(joint).on_second, mechanism);
    });
    if (mechanism.body) {
        object["body"] = body_json({mechanism.body->link, posture.place_of(*mechanism.body)}, mechanism);
    }
    if (posture.rates) {
        object["rate"] = posture.rates->velocity;
        object["acceleration"] = posture.rates->acceleration;
    }
    put(object, "mechanical_advantage", mechanical_advantage(posture));
    put(object, "transmission",
        motion.has_transmission ? std::optional(degrees(posture.transmission.value)) : std::nullopt);
    if (statics) {
        object["effort"] = statics->effort;
        for (const Reaction& reaction : statics->reactions) {
            object["reactions"].push_back({{"force", to_json(reaction.force)}, {"moment", reaction.moment}});
        }
    }
    return object;
}

class SketchReport final : public TaskReport {
public:
    SketchReport(const SketchTask& task, const Solved& solved) : TaskReport(solved), task_(task) {}

    void add_result(Json& result) const override {
        const Mobility& mobility = details().kinematics->mobility();
        result["mobility"] = {{"dof", mobility.dof},
                              {"idle", mobility.idle},
                              {"formula", mobility.formula()},
                              {"group", subgroup_name(mobility.group)},
                              {"instantaneous", mobility.instantaneous}};
        result["moves"] = details().kinematics->movable();
        result["postures"] = Json::array();
        if (!details().kinematics->movable()) {
            return;
        }
        const Motion& motion = *solved().motion;
        const Branch& branch = motion.shown_branch();
        const auto inputs_json = [&](const std::vector<double>& inputs) {
            return list_of(inputs, [&](double input) {
                return std::isfinite(input) ? Json(travel_json(input, motion.input_travel)) : Json();
            });
        };
        result["input_range"] = inputs_json({branch.limits().low, branch.limits().high});
        result["dead_points"] = inputs_json(branch.dead_points());
        result["change_points"] = inputs_json(branch.change_points);
        put_angle(result, "min_transmission",
                  motion.has_transmission ? std::optional(solved().linkage()->verdict.min_transmission)
                                          : std::nullopt);
        put(result, "time_ratio", solved().linkage()->time_ratio);
        for (std::size_t i = 0; i < details().postures.size(); ++i) {
            result["postures"].push_back(posture_json(motion, details().postures[i], details().forces[i]));
        }
    }

    std::string text() const override {
        const Linkage* linkage = solved().linkage();
        const double size = solved().solution.size;
        std::string text =
            linkage != nullptr ? "\nMechanism\n" + facts_text(*linkage, size, solved().unit) : "";
        for (const Posture& posture : details().postures) {
            text += fmt::format(
                "\nAt an input of {}\n{}",
                format_travel(posture.input, solved().motion->input_travel, solved().unit, 3),
                fact_rows(posture_facts(*linkage, *solved().motion, posture, size, solved().unit)));
        }
        return text;
    }

    Derivation derivation() const override {
        const Mobility& mobility = details().kinematics->mobility();
        Derivation steps{{tr("Mobility"),
                          {Prose{tr("The motions of the joints lie in the {} group, whose dimension is d. "
                                    "With n links, and j joints that have f degrees of freedom in total,",
                                    subgroup_words(mobility.group))},
                           Equation{fmt::format("d (n − 1 − j) + f = {} ({} − 1 − {}) + {} = {}",
                                                mobility.dimension, mobility.links, mobility.joints,
                                                mobility.joint_freedoms, mobility.formula())}}}};
        for (const std::string& note : mobility_notes(mobility)) {
            steps.front().say(note);
        }
        if (const Chain chain(task_.mechanism); !chain.loops().empty()) {
            Placement placement;
            chain.place(chain.assembled(), placement);
            std::vector<std::string> heading{tr("row")};
            for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
                heading.resize(1 + (joint + 1 < chain.joints().size() ? chain.joints()[joint + 1].column
                                                                      : chain.freedoms()),
                               task_.mechanism.joint_name(joint));
            }
            DerivationStep loops{
                tr("The loops"),
                {Prose{tr("Each loop must stay closed, which gives {} equations. The rows below are their "
                          "derivatives with respect to the joint travels, at the assembled posture and with "
                          "lengths in units of {}. The possible motions are the null space of this matrix. "
                          "Newton's method finds each posture from the previous one.",
                          chain.rows_per_loop(), format_number(chain.size(), 4))}}};
            add_matrix(loops, chain.jacobian(placement), heading, 1);
            steps.push_back(std::move(loops));
        }
        return steps;
    }

    std::vector<SheetTable> tables(int /*decimals*/) const override { return {}; }

    std::vector<Quantity> charts() const override {
        const bool loaded = !task_.mechanism.loads.empty();
        return chart_list(
            {{Quantity::Transmission,
              push_rod(task_.mechanism) || (solved().motion && solved().motion->has_transmission)},
             {Quantity::Advantage, true},
             {Quantity::Effort, loaded},
             {Quantity::Forces, loaded}});
    }

private:
    const SketchDetails& details() const { return solved().solution.get<SketchDetails>(); }

    const SketchTask& task_;
};

} // namespace

std::unique_ptr<TaskReport> report_of(const SketchTask& task, const Solved& solved) {
    return std::make_unique<SketchReport>(task, solved);
}

} // namespace lw
