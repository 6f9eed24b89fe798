#include "core/report/describe_mechanism.h"

#include "core/format/numbers.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

std::string input_text(const Motion& motion, double input, Unit unit) {
    return format_travel(
        input, motion.input_travel, unit,
        motion.input_travel == Travel::Turn ? 1 : decimals_for(motion.shown_branch().inputs.length(), 4));
}

std::string inputs_text(const Motion& motion, const std::vector<double>& inputs, Unit unit,
                        const std::string& between) {
    std::string text;
    for (const double input : inputs) {
        text += (text.empty() ? "" : between) + input_text(motion, input, unit);
    }
    return text.empty() ? tr("none") : text;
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

std::string subgroup_words(Subgroup group) {
    const std::array words{tr("identity"),      tr("revolute"),           tr("prismatic"),   tr("helical"),
                           tr("cylindrical"),   tr("planar-translation"), tr("translation"), tr("planar"),
                           tr("pseudo-planar"), tr("spherical"),          tr("schoenflies"), tr("general")};
    return words[static_cast<std::size_t>(group)];
}

std::vector<std::string> mobility_notes(const Mobility& mobility) {
    std::vector<std::string> notes;
    if (mobility.idle > 0) {
        notes.push_back(tr_n("The formula also counts {} idle freedom, in which a link or a leg moves alone "
                             "and disturbs nothing.",
                             "The formula also counts {} idle freedoms, in which a link or a leg moves alone "
                             "and disturbs nothing.",
                             mobility.idle));
    }
    if (const int redundant = mobility.dof + mobility.idle - mobility.formula(); redundant > 0) {
        notes.push_back(tr_n("The formula gives {1}, but the mechanism has {0} freedom.",
                             "The formula gives {1}, but the mechanism has {0} freedoms.",
                             mobility.dof + mobility.idle, mobility.formula()) +
                        " " +
                        (mobility.dof == 0
                             ? tr("It has more joints than it needs to be rigid.")
                             : tr_n("The formula only counts joints, and here the geometry makes {} "
                                    "constraint redundant. Made inexactly, it may bind.",
                                    "The formula only counts joints, and here the geometry makes {} "
                                    "constraints redundant. Made inexactly, it may bind.",
                                    redundant)));
    }
    if (mobility.instantaneous > mobility.dof) {
        notes.emplace_back(mobility.dof == 0
                               ? tr("It is shaky: its joints are so aligned that it can start to "
                                    "move, but it cannot go on without stretching a link.")
                               : tr("As assembled it is at a singular posture, from which it can "
                                    "start to move in more ways than it can go on."));
    }
    return notes;
}

std::string verdict_sentence(const SketchDetails& details, const std::optional<Motion>& motion, Unit unit) {
    if (details.lack || !motion) {
        return details.lack.value_or("");
    }
    const Branch& branch = motion->shown_branch();
    std::string sentence = tr("It has one freedom.") + " ";
    if (branch.closed()) {
        const auto turns = static_cast<int>(std::lround(branch.inputs.length() / full_turn));
        sentence += turns == 1 ? tr("The driver turns fully.")
                               : tr("The driver turns fully, and the motion repeats after {} turns.", turns);
    } else if (branch.dead_points().empty()) {
        sentence += tr("The driver goes on, and the motion does not repeat within what is shown.");
    } else {
        sentence += tr("It locks when the driver reaches {}.",
                       inputs_text(*motion, branch.dead_points(), unit, " " + tr("or") + " "));
    }
    if (!branch.change_points.empty()) {
        sentence += " " + tr("At a change point a real one may fold the other way.");
    } else if (details.min_transmission && branch.dead_points().empty()) {
        sentence += " " + tr("The output's transmission angle is at least {}.",
                             format_least_angle(*details.min_transmission));
    }
    return sentence;
}

std::vector<Fact> facts(const SketchDetails& details, const std::optional<Motion>& motion, Unit unit) {
    const Mobility& mobility = details.mobility;
    std::vector<Fact> all{
        {tr("Freedoms"), std::to_string(mobility.dof)},
        {tr("Idle freedoms"), std::to_string(mobility.idle)},
        {tr("Links, joints"), fmt::format("{}, {}", mobility.links, mobility.joints)},
        {tr("Subgroup"), fmt::format("{} ({})", subgroup_words(mobility.group), mobility.dimension)},
        {tr("By formula"), fmt::format("{}·({} − 1 − {}) + {} = {}", mobility.dimension, mobility.links,
                                       mobility.joints, mobility.joint_freedoms, mobility.formula())}};
    if (motion && motion->moves()) {
        const Branch& branch = motion->shown_branch();
        const auto end_text = [&](BranchEnd end, double input) {
            return end == BranchEnd::Unbounded ? tr("no limit") : input_text(*motion, input, unit);
        };
        all.push_back({tr("Input range"), branch.closed() ? tr("full turn")
                                          : branch.dead_points().empty()
                                              ? tr("no limit")
                                              : tr("{} to {}", end_text(branch.start, branch.inputs.low),
                                                   end_text(branch.end, branch.inputs.high))});
        all.push_back({tr("Dead points"), inputs_text(*motion, branch.dead_points(), unit, ", ")});
        if (!branch.change_points.empty()) {
            all.push_back({tr("Change points"), inputs_text(*motion, branch.change_points, unit, ", ")});
        }
    }
    if (details.min_transmission) {
        all.push_back({tr("Least transmission"), format_least_angle(*details.min_transmission)});
    }
    if (details.time_ratio) {
        all.push_back({tr("Output's time ratio"), format_decimal(*details.time_ratio, 3)});
    }
    return all;
}

std::vector<Fact> posture_facts(const Motion& motion, const Posture& posture, double size, Unit unit) {
    const Mechanism& mechanism = motion.mechanism;
    const int decimals = decimals_for(size, 4);
    const std::string rate_unit =
        fmt::format("{}/{}", symbol(unit), motion.input_travel == Travel::Turn ? "rad" : symbol(unit));
    std::vector<Fact> all;
    if (motion.moves()) {
        all.push_back({tr("Output"), format_travel(posture.output, motion.output_travel, unit, 3)});
    }
    if (posture.statics) {
        all.push_back(
            {motion.input_travel == Travel::Turn ? tr("Input torque") : tr("Input force"),
             format_number(posture.statics->effort, 4) + " " + effort_unit(motion.input_travel, unit)});
    }
    for (std::size_t i = 0; i < posture.tracers.size(); ++i) {
        const Vec3& point = posture.tracers[i];
        all.push_back({mechanism.tracer_name(i),
                       fmt::format("{} {}", point_text(point, mechanism.in_space, decimals), symbol(unit))});
        if (posture.rates) {
            const BodyRates& rates = posture.link_rates[mechanism.tracers[i].link];
            all.push_back(
                {tr("{} velocity", mechanism.tracer_name(i)),
                 point_text(rates.velocity_at(point), mechanism.in_space, decimals) + " " + rate_unit});
            all.push_back({tr("{} acceleration", mechanism.tracer_name(i)),
                           point_text(rates.acceleration_at(point), mechanism.in_space, decimals) + " " +
                               rate_unit + "²"});
        }
    }
    for (std::size_t i = 0; posture.statics && i < posture.statics->reactions.size(); ++i) {
        const Reaction& reaction = posture.statics->reactions[i];
        all.push_back(
            {tr("Force at {}", mechanism.joint_name(i)), format_decimal(norm(reaction.force), 3) + " N"});
        if (mechanism.joints[i].type == JointType::Prismatic) {
            all.push_back({tr("Moment at {}", mechanism.joint_name(i)),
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
