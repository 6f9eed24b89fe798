#include "core/report/facts.h"

#include "core/dynamics/forces.h"
#include "core/families/generator/io_equation.h"
#include "core/math/tolerances.h"
#include "core/mechanism/elements/contact.h"
#include "core/report/describe.h"
#include "core/report/machine_report.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

void add_fit(const Linkage& linkage, const FunctionFit& fit, FactList& facts) {
    const std::optional<Generator>& generator = linkage.relation;
    const auto both = [](const ErrorSummary& error) {
        return format_error(error.rms) + ", " + format_error(error.max);
    };
    if (generator) {
        facts.add(tr("Dial zeros α, β"),
                  format_angle(generator->input_zero, 3) + ", " + format_angle(generator->output_zero, 3));
    }
    facts.add(tr("Error: rms, largest"), both(linkage.error));
    if (fit.range_error) {
        facts.add(tr("Over the whole range"), both(*fit.range_error));
    }
    if (fit.slide_error) {
        const int decimals = decimals_for(size_of(*generator), 5);
        facts.add(tr("Slide error"), format_decimal(fit.slide_error->rms, decimals) + ", " +
                                         format_length(fit.slide_error->max, facts.unit, decimals));
    }
    if (fit.rate_error) {
        facts.add(tr("Largest rate error"), format_decimal(fit.rate_error->max, 6) + " rad/rad");
    }
    if (!generator) {
        return;
    }
    facts.add(tr("Design error"), fit.design_error < 1e-11 ? "0" : format_number(fit.design_error, 3));
    facts.add(tr("Condition number"),
              std::isfinite(fit.condition) ? format_number(fit.condition, 4) : tr("singular"));
    const Parameters<double> k = primal_parts(parameters_of(*generator));
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < parameter_count(generator->space); ++i) {
        texts.push_back(format_decimal(k[i], 4));
    }
    facts.add(tr("Parameters k"), fmt::format("{}", fmt::join(texts, ", ")));
}

void add_ranges(const Linkage& linkage, std::size_t index, FactList& facts) {
    const Travel travel = linkage.input_travel();
    const auto input = [&](double value) {
        return std::isfinite(value) ? format_travel(value, travel, facts.unit, facts.decimals)
                                    : tr("no limit");
    };
    const Branch& branch = linkage.branches[index];
    const Interval limits = branch.inputs;
    const bool endless = !std::isfinite(limits.low) && !std::isfinite(limits.high);
    facts.add(tr("Input range"), branch.closed() ? tr("full turn")
                                 : endless       ? tr("unlimited")
                                                 : tr("{} to {}", input(limits.low), input(limits.high)));
    if (!linkage.verdict.visits.empty() && index == linkage.verdict.branch) {
        const Interval range = linkage.verdict.working_range;
        const bool rising = linkage.verdict.sense > 0;
        const auto end = [&](double value) {
            return input(branch.closed() && !linkage.fit ? input_near(branch, travel, value) : value);
        };
        const char* sense = !branch.closed() || linkage.fit ? "" : rising ? " ↺" : " ↻";
        const std::string first = end(rising ? range.low : range.high);
        const bool whole = branch.closed() && !linkage.fit && range.length() > full_turn - 1e-9;
        facts.add(tr("Working range"), (whole ? tr("full turn, from {}", first)
                                              : tr("{} to {}", first, end(rising ? range.high : range.low))) +
                                           sense);
    }
    const auto listed = [&](const std::vector<double>& inputs) {
        std::vector<std::string> texts;
        std::transform(inputs.begin(), inputs.end(), std::back_inserter(texts), input);
        return texts.empty() ? tr("none") : fmt::format("{}", fmt::join(texts, ", "));
    };
    facts.add(tr("Dead points"), listed(branch.dead_points()));
    if (!branch.change_points.empty()) {
        facts.add(tr("Change points"), listed(branch.change_points));
    }
}

void add_errors(const Linkage& linkage, double task_size, FactList& facts) {
    const std::vector<Visit>& visits = linkage.verdict.visits;
    if (!visits.empty() && !linkage.fit) {
        const bool exact = linkage.error.max <= tolerance::same_root * task_size;
        facts.add(linkage.target == Target::Pose ? tr("Pose error: rms, largest") : tr("Error: rms, largest"),
                  format_miss(linkage, exact ? 0 : linkage.error.rms, facts.unit) + ", " +
                      format_miss(linkage, exact ? 0 : linkage.error.max, facts.unit));
    }
    for (std::size_t i = 0; i < visits.size() && visits.size() <= 12; ++i) {
        if (visits[i].within_tolerance) {
            facts.add(tr("Shift of pose {}", i + 1),
                      (is_angular(linkage.target) ? "" : facts.length(visits[i].shift.position) + ", ") +
                          format_angle(visits[i].shift.angle, 2));
        }
    }
}

void add_tracers(const Motion& motion, const Posture& posture, FactList& facts) {
    const Mechanism& mechanism = motion.mechanism;
    const auto text = [&](const Vec3& vector, const std::string& unit) {
        const std::string point = mechanism.is_planar() ? format_point(flat(vector), facts.decimals)
                                                        : format_point(vector, facts.decimals);
        return point.substr(1, point.size() - 2) + " " + unit;
    };
    const std::string length(symbol(facts.unit));
    const std::string rate =
        length + "/" +
        (motion.input_travel == Travel::Turn ? "rad" : travel_unit(motion.input_travel, facts.unit));
    for (std::size_t i = 0; i < mechanism.tracers.size(); ++i) {
        const std::string name = mechanism.tracer_name(i);
        const Vec3 point = posture.place_of(mechanism.tracers[i]);
        facts.add(name, text(point, length));
        if (!posture.link_rates.empty()) {
            const BodyRates& rates = posture.link_rates[mechanism.tracers[i].link];
            facts.add(tr("{} velocity", name), text(rates.velocity_at(point), rate));
            facts.add(tr("{} acceleration", name), text(rates.acceleration_at(point), rate + "²"));
        }
    }
}

void add_efforts(const Forces& forces, const Machine& machine, FactList& facts) {
    const Mechanism& mechanism = machine.mechanism;
    const std::vector<std::size_t> driven = mechanism.driven_joints();
    if (forces.hand) {
        facts.add(tr("Hand force"), format_effort(*forces.hand, Travel::Slide, facts.unit));
    }
    for (std::size_t i = 0; i < driven.size(); ++i) {
        facts.add(effort_name(mechanism, driven[i]),
                  format_effort(forces.efforts[i], mechanism.travel_at(driven[i]), facts.unit));
    }
}

} // namespace

std::vector<Fact> facts(const Linkage& linkage, std::size_t branch, double task_size, Unit unit) {
    FactList list{unit, decimals_for(task_size, 4)};
    std::visit([&](const auto& shape) { add_dimensions(shape, linkage, list); }, linkage.shape);
    const std::ptrdiff_t dimensions = std::ssize(list.rows);
    if (linkage.fit) {
        add_fit(linkage, *linkage.fit, list);
    }
    if (linkage.type.transmission != Transmission::Unknown) {
        list.add(tr("Least transmission"), format_least_angle(linkage.verdict.min_transmission));
        list.add(tr("Transmission quality"),
                 format_decimal(linkage.transmission_quality, 3) +
                     (linkage.transmission_quality_dual != 0
                          ? ", ε " + list.length(linkage.transmission_quality_dual)
                          : ""));
    }
    if (linkage.type.grashof) {
        const std::array names{tr("Grashof"), tr("non-Grashof"), tr("change point")};
        list.add(tr("Grashof class"), names[static_cast<std::size_t>(*linkage.type.grashof)]);
    }
    if (!linkage.lack && !linkage.course) {
        add_ranges(linkage, branch, list);
    }
    if (is_path(linkage.target) && linkage.verdict.defect == Defect::None) {
        list.add(tr("Speed ratio"), format_decimal(speed_ratio(linkage), 2));
    }
    if (linkage.time_ratio) {
        list.add(tr("Output's time ratio"), format_decimal(*linkage.time_ratio, 3));
    }
    add_errors(linkage, task_size, list);
    const auto first = list.rows.begin();
    std::rotate(first + (list.places ? static_cast<std::ptrdiff_t>(*list.places) : dimensions),
                first + dimensions, list.rows.end());
    return std::move(list.rows);
}

std::vector<Fact> posture_facts(const Linkage& linkage, const Motion& motion, const Machine& machine,
                                const Posture& posture, double size, Unit unit) {
    const Mechanism& mechanism = motion.mechanism;
    const std::optional<Forces> forces = forces_at(machine, posture);
    FactList facts{unit, decimals_for(size, 4)};
    if (linkage.relation) {
        add_posture(*linkage.relation, posture.input, posture.output, facts);
    } else if (motion.moves()) {
        facts.add(tr("Output"), format_travel(posture.output, motion.output_travel, unit, 3));
    }
    for (const std::size_t joint :
         machine.is_timed() ? mechanism.driven_joints() : std::vector<std::size_t>{}) {
        facts.add(tr("Travel of {}", mechanism.joint_name(joint)),
                  format_travel(posture.travels[joint], mechanism.travel_at(joint), unit, facts.decimals));
    }
    if (forces) {
        add_efforts(*forces, machine, facts);
    }
    if (mechanism.pad && motion.moves() && !machine.is_timed()) {
        const std::optional<double> advantage = advantage_at(mechanism, posture);
        facts.add(tr("Mechanical advantage"), advantage ? format_number(*advantage, 4) : tr("unbounded"));
    }
    add_tracers(motion, posture, facts);
    for (std::size_t i = 0; forces && i < forces->reactions.size(); ++i) {
        const Reaction& reaction = forces->reactions[i];
        facts.add(tr("Force at {}", mechanism.joint_name(i)), format_decimal(norm(reaction.force), 3) + " N");
        if (mechanism.joints[i].type == JointType::Prismatic) {
            facts.add(tr("Moment at {}", mechanism.joint_name(i)),
                      format_decimal(reaction.moment, 3) + " " + effort_unit(Travel::Turn, unit));
        }
    }
    return std::move(facts.rows);
}

} // namespace lw
