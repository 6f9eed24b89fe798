#include "core/mechanism/chain/chain.h"
#include "core/mechanism/elements/contact.h"
#include "core/mechanism/elements/elements_json.h"
#include "core/mechanism/elements/keys.h"
#include "core/mechanism/mechanism_json.h"
#include "core/report/linkage_result.h"
#include "core/report/machine_report.h"
#include "core/tasks/longer/link_search.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Where the drivers are, and in time how fast they move.
Json drivers_json(const Motion& motion, const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    if (motion.input_travel != Travel::Time) {
        return {{"input", travel_json(posture.input, motion.input_travel)}};
    }
    Json object{{"time", posture.input}};
    if (const std::optional<std::size_t> driver = mechanism.driver) {
        object["input"] = readable(posture.travels[*driver], mechanism.travel_at(driver));
        put(object, "speed",
            posture.rates ? std::optional(readable(rate_of(mechanism.joints[*driver], posture),
                                                   mechanism.travel_at(driver)) +
                                          0.0)
                          : std::nullopt);
    }
    for (const Driver& driver : mechanism.drivers) {
        const Progress progress = progress_at(driver, posture.input);
        object["inputs"].push_back(travel_json(progress.travel, mechanism.travel_at(driver.joint)));
        object["speeds"].push_back(travel_json(progress.speed, mechanism.travel_at(driver.joint)));
    }
    return object;
}

void add_forces(const Forces& forces, const Mechanism& mechanism, Json& object) {
    if (mechanism.driver) {
        object["effort"] = forces.efforts[0];
        object["power"] = forces.powers[0] + 0.0;
    } else {
        object["efforts"] = forces.efforts;
        object["powers"] = forces.powers;
    }
    put(object, "hand_force", forces.hand);
    object["shaking_force"] = to_json(forces.shaking);
    for (const Reaction& reaction : forces.reactions) {
        object["reactions"].push_back({{"force", to_json(reaction.force)}, {"moment", reaction.moment}});
    }
}

Json posture_json(const Motion& motion, const Posture& posture) {
    const Mechanism& mechanism = motion.mechanism;
    Json object = drivers_json(motion, posture);
    object.update(
        {{"output", travel_json(posture.output, motion.output_travel)}, {"tracers", Json::array()}});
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
    if (motion.input_travel != Travel::Time) {
        put(object, "mechanical_advantage", advantage_at(mechanism, posture));
    }
    put(object, "transmission",
        motion.has_transmission ? std::optional(degrees(posture.transmission.value)) : std::nullopt);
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
        result["moves"] = details().summary.has_value();
        result["postures"] = Json::array();
        if (!details().summary) {
            return;
        }
        if (details().kinematics->movable()) {
            add_ranges(details().kinematics->motion(), result);
        }
        const Motion& motion = *solved().motion;
        const CycleForces& cycle = details().cycle;
        if (motion.input_travel == Travel::Time) {
            result["duration"] = motion.shown_branch().inputs.high;
        }
        put(result, "rest", details().rest);
        for (const Spring& spring : cycle.machine.mechanism.springs) {
            result["springs"].push_back(spring_json(spring, motion.mechanism));
        }
        for (const LinkMass& body : cycle.machine.masses) {
            result["bodies"].push_back({{"link", motion.mechanism.link_name(body.link)},
                                        {"mass", body.mass},
                                        {"centre", to_json(body.centre)},
                                        {"inertia", body.inertia}});
        }
        result["summary"] = summary_json(*details().summary, motion);
        for (std::size_t i = 0; i < details().postures.size(); ++i) {
            Json posture = posture_json(motion, details().postures[i]);
            if (const std::optional<Forces>& forces = details().forces[i]) {
                add_forces(*forces, motion.mechanism, posture);
            }
            if (cycle.energy_at) {
                const Energy energy = cycle.energy_at(details().postures[i].input);
                posture["energy"] = {
                    {"kinetic", energy.kinetic}, {"potential", energy.potential}, {"work", energy.work}};
            }
            result["postures"].push_back(std::move(posture));
        }
    }

    void add_ranges(const Motion& motion, Json& result) const {
        const Branch& branch = motion.shown_branch();
        const auto inputs_json = [&](const std::vector<double>& inputs) {
            return list_of(inputs, [&](double input) {
                return std::isfinite(input) ? Json(travel_json(input, motion.input_travel)) : Json();
            });
        };
        result["input_range"] = inputs_json({branch.limits().low, branch.limits().high});
        result["dead_points"] = inputs_json(branch.dead_points());
        result["stops"] = inputs_json(branch.stops());
        result["change_points"] = inputs_json(branch.change_points);
        put_angle(result, "min_transmission",
                  solved().motion->has_transmission
                      ? std::optional(solved().linkage()->verdict.min_transmission)
                      : std::nullopt);
        put(result, "time_ratio", solved().linkage()->time_ratio);
    }

    std::string text() const override {
        const Linkage* linkage = solved().linkage();
        const double size = solved().solution.size;
        std::string text =
            linkage != nullptr ? "\nMechanism\n" + facts_text(*linkage, size, solved().unit) : "";
        if (const std::optional<Summary>& summary = details().summary) {
            text += "\nSummary\n" + fact_rows(summary_facts(*summary, *solved().motion,
                                                            details().cycle.machine, solved().unit));
        }
        for (const Posture& posture : details().postures) {
            text += fmt::format("\nAt {} of {}\n{}", task_.is_timed() ? "a time" : "an input",
                                format_travel(posture.input, solved().motion->input_travel, solved().unit, 3),
                                fact_rows(posture_facts(*linkage, *solved().motion, details().cycle.machine,
                                                        posture, size, solved().unit)));
        }
        return text;
    }

    Derivation derivation() const override {
        const Mobility& mobility = details().kinematics->mobility();
        Derivation steps{
            {tr("Mobility"),
             {Prose{tr("The motions of the joints lie in the {} group, whose dimension is d. "
                       "With n links, and j joints that have f degrees of freedom in total,",
                       subgroup_words(mobility.group))},
              Equation{(mobility.gears > 0 ? "d·(n − 1 − j) + f − g = " : "d·(n − 1 − j) + f = ") +
                       mobility.formula_text()}}}};
        if (mobility.gears > 0) {
            steps.front().say(tr(
                "Each of the g gears takes one freedom away, and adds one equation to those of the loops."));
        }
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

    std::vector<SheetTable> tables(int decimals) const override {
        if (!solved().motion) {
            return {};
        }
        const Machine& machine = details().cycle.machine;
        std::vector<SheetTable> all = element_tables(machine, solved().unit, decimals);
        if (const std::optional<Summary>& summary = details().summary;
            summary && (machine.mechanism.has_forces() || machine.mechanism.hand || machine.mechanism.pad)) {
            SheetTable& table = all.emplace_back(SheetTable{tr("Summary"), {{tr("quantity"), tr("value")}}});
            for (const Fact& fact : summary_facts(*summary, *solved().motion, machine, solved().unit)) {
                table.rows.push_back({fact.name, fact.value});
            }
        }
        return all;
    }

    std::vector<Quantity> charts() const override {
        const Mechanism& mechanism = task_.mechanism;
        const bool loaded = mechanism.has_forces();
        const bool has_speed = task_.is_timed() || mechanism.speed != 0;
        return chart_list(
            {{Quantity::Transmission,
              push_rod(task_.mechanism) || (solved().motion && solved().motion->has_transmission)},
             {Quantity::Advantage, !task_.is_timed()},
             {Quantity::Effort, loaded && !task_.release},
             {Quantity::Hand, loaded && mechanism.hand && !task_.is_timed()},
             {Quantity::Power, loaded && has_speed && !task_.release},
             {Quantity::Shaking, mechanism.has_mass() && (has_speed || mechanism.acceleration != 0)},
             {Quantity::Energy, task_.release.has_value()},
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
