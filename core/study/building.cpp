#include "core/study/building.h"

#include "core/fabrication/flat/bending.h"
#include "core/families/names.h"
#include "core/format/numbers.h"
#include "core/mechanism/sampling.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace lw {
namespace {

/// Null unless a sketch is measured on it.
const Task* task_behind(const Design& design) {
    const KeptTask* kept = design.kept_task(task_traits(design.task).measured_on);
    return kept != nullptr ? &kept->task : nullptr;
}

std::vector<Obstacle> planar_obstacles(const Task& task) {
    const std::vector<Obstacle>* obstacles = obstacles_of(task);
    return obstacles != nullptr && task_traits(task).space == Space::Planar ? *obstacles
                                                                            : std::vector<Obstacle>{};
}

Polyline body_outline(const Task& task) {
    const auto* motion = std::get_if<PlanarMotionTask>(&task);
    return motion != nullptr ? motion->body : Polyline{};
}

std::string input_words(const Motion& motion, double input, Unit unit) {
    const std::string value =
        format_travel(motion.shown_branch().closed() && !motion.mechanism.dials
                          ? input_near(motion.shown_branch(), motion.input_travel, input)
                          : input,
                      motion.input_travel, unit, decimals_for(extent_of(motion.mechanism), 4));
    return motion.input_travel == Travel::Time ? tr("a time of {}", value) : tr("an input of {}", value);
}

/// Each cure is tried, and is named only if it works.
std::string cure_for(const Stacking& stacking, Site site, Unit unit) {
    constexpr std::size_t most_pieces = 40;
    const Stack& stack = stacking.stack;
    const Clash& clash = stack.clashes.front();
    std::vector<std::string> cures;
    if (const std::vector<LinkOutline> bends = stack.kit.pieces.size() <= most_pieces
                                                   ? bends_round_pins(stacking.motion, site)
                                                   : std::vector<LinkOutline>{};
        !bends.empty()) {
        std::vector<std::string> names;
        std::ranges::transform(bends, std::back_inserter(names), [&](const LinkOutline& bend) {
            return link_words(stacking.motion.mechanism.link_name(bend.link));
        });
        cures.push_back(tr("Bending {} cures that.", fmt::join(names, ", ")));
    }
    for (const double share : {0.8, 0.6, 0.4}) {
        site.parts = {stock_size_below(share * stack.sizes.link_width)};
        if (stack.kit.pieces.size() <= most_pieces && can_be_stacked(stacking.motion, site)) {
            const PartSizes sizes = part_sizes(stacking.motion.mechanism, site.parts);
            cures.push_back(tr("There is an order with links of {0} {2} and pins of {1} {2}.",
                               format_number(sizes.link_width), format_number(sizes.pin_diameter),
                               symbol(unit)));
            break;
        }
    }
    return !cures.empty()      ? fmt::format("{}", fmt::join(cures, " "))
           : clash.is_crossing ? tr("Change the linkage or limit its motion so that {} stays clear of {}.",
                                    link_words(clash.name), clash.other_name)
                               : tr("Move them apart.");
}

std::string trouble_of(const Stacking& stacking, const Site& site, const Motion& whole, Unit unit) {
    const Stack& stack = stacking.stack;
    if (const std::optional<std::string> error = part_size_error(stack.sizes)) {
        return tr("The parts cannot be made: {}.", *error);
    }
    if (stack.clashes.empty()) {
        return tr("The mechanism has too many parts to be stacked.");
    }
    const Clash& clash = stack.clashes.front();
    const std::string place = input_words(whole, clash.approach.input, unit);
    std::string text = stack.is_certain || !clash.is_crossing
                           ? tr("The parts cannot be stacked: {} meets {} at {}.", link_words(clash.name),
                                clash.other_name, place)
                           : tr("No order of the layers was found: in the best one, {} meets {} at {}.",
                                link_words(clash.name), clash.other_name, place);
    if (stack.clashes.size() > 1) {
        text += " " + tr_n("One more pair meets too.", "{} more pairs meet too.", stack.clashes.size() - 1);
    }
    return text + " " + cure_for(stacking, site, unit);
}

/// A four-bar and a function generator have a tolerance of their own.
std::optional<double> length_tolerance_of(const Design& design) {
    const double own = std::visit(
        [](const auto& typed) {
            if constexpr (requires { typed.tolerance; }) {
                return typed.tolerance.length;
            }
            return 0.0;
        },
        design.task);
    return design.parts.length_tolerance || own == 0 ? design.parts.length_tolerance : own;
}

} // namespace

Site site_of(const Task& task, const PartSettings& parts) {
    return {planar_obstacles(task), body_outline(task), parts};
}

Site site_of(const Design& design) {
    const Task* behind = task_behind(design);
    std::vector<Obstacle> obstacles = planar_obstacles(design.task);
    if (behind != nullptr) {
        std::ranges::copy(planar_obstacles(*behind), std::back_inserter(obstacles));
    }
    return {obstacles, body_outline(behind != nullptr ? *behind : design.task), design.parts};
}

bool has_obstacles(const Design& design) {
    const Task* behind = task_behind(design);
    return !planar_obstacles(design.task).empty() ||
           (behind != nullptr && !planar_obstacles(*behind).empty());
}

Motion working_motion(const Motion& motion) {
    return within(motion, motion.working_range.value_or(motion.shown_branch().inputs), clearance_steps);
}

Stacking stacking_of(const Design& design, const Motion& motion) {
    const Site site = site_of(design);
    const Requirements* require =
        requirements_of(task_behind(design) != nullptr ? *task_behind(design) : design.task);
    const bool may_be_short = motion.working_range && (require == nullptr || !require->input_crank);
    Stacking stacking{within(motion, motion.shown_branch().inputs, clearance_steps), {}};
    if (may_be_short && (site.has_obstacles() || !can_be_stacked(stacking.motion, site))) {
        stacking.motion = working_motion(motion);
        stacking.note = tr("The layers hold for the working range only. Beyond it, parts may meet.");
    }
    stacking.stack = stack_of(stacking.motion, site);
    if (!stacking.stack.holds() || part_size_error(stacking.stack.sizes)) {
        stacking.trouble = trouble_of(stacking, site, motion, design.unit);
        stacking.note.reset();
    } else if (!stacking.stack.is_certain) {
        stacking.note = tr("There may be an order with fewer layers, since the search was cut short.");
    }
    return stacking;
}

Building building_of(const Study& study, bool preview) {
    const Design& design = study.design;
    const Motion& motion = study.motion.value();
    const Linkage& linkage = *study.linkage();
    const Interval inputs = motion.shown == linkage.verdict.branch
                                ? working_inputs(linkage, motion.shown_branch())
                                : motion.shown_branch().inputs;
    Building building{site_of(design)};
    const std::optional<double> tolerance =
        preview || !motion.moves() ? std::nullopt : length_tolerance_of(design);
    const Motion working =
        building.site.has_obstacles() || tolerance ? within(motion, inputs, clearance_steps) : Motion{};
    if (building.site.has_obstacles()) {
        const Movers& movers = building.clearance.emplace(clearance_in(building.site, working)).movers;
        if (!preview) {
            building.swept_by_body =
                SweptShape(working, building.site.for_body.empty() ? Slabs{} : movers.body).area();
            building.swept_by_links = SweptShape(working, movers.links).area();
        }
    }
    if (tolerance) {
        building.spread =
            spread_of(working, *tolerance, part_sizes(motion.mechanism, design.parts).running_clearance);
    }
    if (!preview) {
        building.stacking = stacking_of(design, motion);
    }
    return building;
}

std::vector<std::string> building_warnings(const Study& study) {
    std::vector<std::string> warnings;
    if (!study.building || !study.motion) {
        if (study.motion && study.design.parts.length_tolerance) {
            warnings.push_back(tr("The length tolerance is not used, because the band as made is calculated "
                                  "only in the plane."));
        }
        return warnings;
    }
    const Building& building = *study.building;
    const Motion& motion = *study.motion;
    if (building.clearance && building.clearance->first_contact) {
        const std::optional<std::string>& part = building.clearance->part;
        const std::string place =
            input_words(motion, building.clearance->first_contact->input, study.design.unit);
        warnings.push_back(part ? tr("The part “{}” hits an obstacle at {}.", link_words(*part), place)
                                : tr("The body hits an obstacle at {}.", place));
    }
    if (building.stacking && building.stacking->trouble) {
        warnings.push_back(*building.stacking->trouble);
    }
    if (building.spread && building.spread->locks_at) {
        warnings.push_back(tr("Within its tolerance and play, it may lock at {}.",
                              input_words(motion, *building.spread->locks_at, study.design.unit)));
    }
    return warnings;
}

std::vector<Fact> building_facts(const Study& study) {
    if (!study.building || !study.motion) {
        return {};
    }
    const Building& building = *study.building;
    FactList facts{study.design.unit, decimals_for(extent_of(study.motion->mechanism), 5)};
    if (building.clearance) {
        facts.add(tr("Clearance"), facts.length(building.clearance->least.gap.distance));
    }
    if (const std::optional<Stacking>& stacking = building.stacking) {
        facts.add(tr("Layers"), stacking->trouble ? tr("no order")
                                : stacking->stack.posts.empty()
                                    ? std::to_string(stacking->stack.count)
                                    : tr("{}, with a front plate", stacking->stack.count));
    } else {
        facts.add(tr("Layers"), "…");
    }
    std::ranges::move(spread_facts(study), std::back_inserter(facts.rows));
    return std::move(facts.rows);
}

std::vector<Fact> spread_facts(const Study& study) {
    if (!study.building || !study.motion) {
        return {};
    }
    FactList facts{study.design.unit, decimals_for(extent_of(study.motion->mechanism), 5)};
    if (const std::optional<Spread>& spread = study.building->spread) {
        const std::string output = study.motion->output_travel == Travel::Turn
                                       ? format_angle(spread->output, 2)
                                       : facts.length(spread->output);
        const std::string pose =
            facts.length(spread->position) +
            (study.motion->mechanism.body ? ", ± " + format_angle(spread->angle, 2) : "");
        facts.add(spread->is_of_output           ? tr("Output as made")
                  : study.motion->mechanism.body ? tr("Pose as made")
                                                 : tr("Path as made"),
                  spread->locks_at ? tr("may lock") : "± " + (spread->is_of_output ? output : pose));
        if (!spread->worst.empty()) {
            facts.add(tr("Matters most"),
                      fmt::format("{} ({:.0f}\u00a0%)", spread->worst, 100 * spread->worst_share));
        }
    }
    return std::move(facts.rows);
}

} // namespace lw
