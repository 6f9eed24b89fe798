#include "core/analysis/mechanism/describe_mechanism.h"

#include "core/math/tolerances.h"
#include "core/model/numbers.h"

#include <fmt/format.h>

namespace lw {
namespace {

std::string counted(int count, std::string_view thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string input_text(const Motion& motion, double input, Unit unit) {
    return format_travel(
        input, motion.input_travel, unit,
        motion.input_travel == Travel::Turn ? 1 : decimals_for(motion.shown_branch().inputs.length(), 4));
}

std::string inputs_text(const Motion& motion, const std::vector<double>& inputs, Unit unit,
                        const char* between) {
    std::string text;
    for (const double input : inputs) {
        text += (text.empty() ? "" : between) + input_text(motion, input, unit);
    }
    return text.empty() ? "none" : text;
}

std::string point_text(const Vec3& point, bool in_space, int decimals) {
    return format_decimal(point.x, decimals) + ", " + format_decimal(point.y, decimals) +
           (in_space ? ", " + format_decimal(point.z, decimals) : "");
}

} // namespace

std::string_view subgroup_name(Subgroup group) {
    constexpr std::array<std::string_view, 12> names{
        "identity",    "revolute", "prismatic",     "helical",   "cylindrical", "planar-translation",
        "translation", "planar",   "pseudo-planar", "spherical", "schoenflies", "general"};
    return names[static_cast<std::size_t>(group)];
}

std::vector<std::string> mobility_notes(const Mobility& mobility) {
    std::vector<std::string> notes;
    if (mobility.idle > 0) {
        notes.push_back(fmt::format(
            "The formula also counts {}, in which a link or a leg moves alone and disturbs nothing.",
            counted(mobility.idle, "idle freedom")));
    }
    if (const int redundant = mobility.dof + mobility.idle - mobility.formula(); redundant > 0) {
        notes.push_back(fmt::format(
            "The formula gives {}, but the mechanism has {}. {}", mobility.formula(),
            counted(mobility.dof + mobility.idle, "freedom"),
            mobility.dof == 0
                ? "It has more joints than it needs to be rigid."
                : fmt::format("The formula only counts joints, and here the geometry makes {} redundant. "
                              "Made inexactly, it may bind.",
                              counted(redundant, "constraint"))));
    }
    if (mobility.instantaneous > mobility.dof) {
        notes.emplace_back(mobility.dof == 0 ? "It is shaky: its joints are so aligned that it can start to "
                                               "move, but it cannot go on without stretching a link."
                                             : "As assembled it is at a singular posture, from which it can "
                                               "start to move in more ways than it can go on.");
    }
    return notes;
}

std::string verdict_sentence(const MechanismDetails& details, const std::optional<Motion>& motion,
                             Unit unit) {
    if (details.lack || !motion) {
        return details.lack.value_or("");
    }
    const Branch& branch = motion->shown_branch();
    std::string sentence = "It has one freedom. ";
    if (branch.closed()) {
        const auto turns = static_cast<int>(std::lround(branch.inputs.length() / full_turn));
        sentence +=
            turns == 1 ? "The driver turns fully."
                       : fmt::format("The driver turns fully, and the motion repeats after {} turns.", turns);
    } else if (branch.dead_points().empty()) {
        sentence += "The driver goes on, and the motion does not repeat within what is shown.";
    } else {
        sentence += fmt::format("It locks when the driver reaches {}.",
                                inputs_text(*motion, branch.dead_points(), unit, " or "));
    }
    if (!branch.change_points.empty()) {
        sentence += " At a change point a real one may fold the other way.";
    } else if (details.min_transmission && branch.dead_points().empty()) {
        sentence += fmt::format(" The output's transmission angle is at least {}.",
                                format_least_angle(*details.min_transmission));
    }
    return sentence;
}

std::vector<Fact> facts(const MechanismDetails& details, const std::optional<Motion>& motion, Unit unit) {
    const Mobility& mobility = details.mobility;
    std::vector<Fact> all{
        {"Freedoms", std::to_string(mobility.dof)},
        {"Idle freedoms", std::to_string(mobility.idle)},
        {"Links, joints", fmt::format("{}, {}", mobility.links, mobility.joints)},
        {"Subgroup", fmt::format("{} ({})", subgroup_name(mobility.group), mobility.dimension)},
        {"By formula", fmt::format("{}·({} − 1 − {}) + {} = {}", mobility.dimension, mobility.links,
                                   mobility.joints, mobility.joint_freedoms, mobility.formula())}};
    if (motion && motion->moves()) {
        const Branch& branch = motion->shown_branch();
        const auto end_text = [&](BranchEnd end, double input) {
            return end == BranchEnd::Unbounded ? "no limit" : input_text(*motion, input, unit);
        };
        all.push_back({"Input range", branch.closed() ? "full turn"
                                      : branch.dead_points().empty()
                                          ? "no limit"
                                          : end_text(branch.start, branch.inputs.low) + " to " +
                                                end_text(branch.end, branch.inputs.high)});
        all.push_back({"Dead points", inputs_text(*motion, branch.dead_points(), unit, ", ")});
        if (!branch.change_points.empty()) {
            all.push_back({"Change points", inputs_text(*motion, branch.change_points, unit, ", ")});
        }
    }
    if (details.min_transmission) {
        all.push_back({"Least transmission", format_angle(*details.min_transmission)});
    }
    if (details.time_ratio) {
        all.push_back({"Output's time ratio", format_decimal(*details.time_ratio, 3)});
    }
    return all;
}

std::vector<Fact> posture_facts(const Motion& motion, const Posture& posture, double size, Unit unit) {
    const Mechanism& mechanism = motion.mechanism;
    const int decimals = decimals_for(size, 4);
    std::vector<Fact> all;
    if (motion.moves()) {
        all.push_back({"Output", format_travel(posture.output, motion.output_travel, unit, 3)});
    }
    if (posture.statics) {
        all.push_back(
            {motion.input_travel == Travel::Turn ? "Input torque" : "Input force",
             format_number(posture.statics->effort, 4) + " " + effort_unit(motion.input_travel, unit)});
    }
    for (std::size_t i = 0; i < posture.tracers.size(); ++i) {
        const Vec3& point = posture.tracers[i];
        all.push_back({tracer_label(i), point_text(point, mechanism.in_space, decimals)});
        if (posture.rates) {
            const BodyRates& rates = posture.link_rates[mechanism.tracers[i].link];
            all.push_back({tracer_label(i) + " velocity",
                           point_text(rates.velocity_at(point), mechanism.in_space, decimals)});
            all.push_back({tracer_label(i) + " acceleration",
                           point_text(rates.acceleration_at(point), mechanism.in_space, decimals)});
        }
    }
    for (std::size_t i = 0; posture.statics && i < posture.statics->reactions.size(); ++i) {
        const Reaction& reaction = posture.statics->reactions[i];
        all.push_back({"Force at " + joint_label(i), format_decimal(norm(reaction.force), 3) + " N"});
        if (mechanism.joints[i].type == JointType::Prismatic) {
            all.push_back({"Moment at " + joint_label(i),
                           format_decimal(reaction.moment, 3) + " " + effort_unit(Travel::Turn, unit)});
        }
    }
    return all;
}

std::string effort_unit(Travel input, Unit unit) {
    return input == Travel::Slide ? "N" : fmt::format("N·{}", symbol(unit));
}

std::optional<double> mechanical_advantage(const Posture& posture) {
    if (!posture.rates) {
        return 0;
    }
    const double speed = std::abs(posture.rates->velocity);
    return speed > tolerance::same ? std::optional(1 / speed) : std::nullopt;
}

} // namespace lw
