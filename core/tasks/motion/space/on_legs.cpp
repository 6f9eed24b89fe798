#include "core/tasks/motion/space/on_legs.h"

#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/space/legs.h"
#include "core/tasks/motion/space/platforms.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {

namespace {

/// Nothing if one of its legs has turned complex.
std::optional<FiveLegs> followed(const Platform& earlier, std::vector<Leg> legs, const SpacePoseSet& poses) {
    constexpr double too_far_to_be_it = 0.5;
    const LegFrame frame = LegFrame::of(poses.distinct, poses.size);
    FiveLegs five = earlier.legs;
    for (Leg& leg : five) {
        const auto gap = [&](const Leg& other) { return chord(frame.root_of(leg), frame.root_of(other)); };
        const auto nearest = std::min_element(legs.begin(), legs.end(),
                                              [&](const Leg& a, const Leg& b) { return gap(a) < gap(b); });
        if (nearest == legs.end() || gap(*nearest) > too_far_to_be_it) {
            return std::nullopt;
        }
        leg = *nearest;
        legs.erase(nearest);
    }
    return five;
}

std::vector<Leg> find_legs(const SpatialMotionTask& task, const SpacePoseSet& poses,
                           std::vector<std::string>& notes) {
    constexpr std::size_t most_of_a_family = 12;
    std::vector<std::size_t> used = well_spread<Pose3>(poses.distinct, 7, poses.size);
    LegSet found = legs_through(items_at(poses.distinct, used), task.constraints, poses.size);
    if (poses.distinct.size() > used.size()) {
        for (std::size_t& index : used) {
            index = poses.first_use[index] + 1;
        }
        notes.push_back(tr("A leg can meet at most seven poses exactly, so poses {} are used, and errors are "
                           "measured over all {} poses.",
                           fmt::join(used, ", "), poses.to_distinct.size()));
    }
    if (found.set == RootSet::Family) {
        notes.emplace_back(
            task.constraints.empty()
                ? tr("The poses are special, so there is a whole family of legs. Some of them are listed.")
                : tr("The poses and constraints allow a whole family of legs, for example because one "
                     "constraint repeats another. Some of these legs are listed."));
        found.legs.resize(std::min(found.legs.size(), most_of_a_family));
    }
    return found.legs;
}

std::vector<std::size_t> picked_legs(const std::vector<SpacePick>& picks,
                                     const std::vector<MeasuredLeg>& legs, std::vector<std::string>& notes) {
    std::vector<std::size_t> picked;
    for (const SpacePick& pick : picks) {
        if (const std::optional<std::size_t> index = leg_at(legs, pick);
            index && std::find(picked.begin(), picked.end(), *index) == picked.end()) {
            picked.push_back(*index);
        }
    }
    if (picked.size() > platform_legs) {
        notes.push_back(
            tr("{} legs are picked, but a moving platform has only five. The first five are used.",
               picked.size()));
        picked.resize(platform_legs);
    }
    return picked;
}

} // namespace

std::optional<std::size_t> leg_at(const std::vector<MeasuredLeg>& legs, const SpacePick& pick) {
    std::optional<std::size_t> nearest;
    double least = infinity;
    for (std::size_t i = 0; i < legs.size(); ++i) {
        if (const std::optional<Vec3> joint = ball(legs[i].leg, pick.end);
            joint && distance(*joint, pick.at) < least) {
            least = distance(*joint, pick.at);
            nearest = i;
        }
    }
    return nearest;
}

namespace {

void note_search(const PlatformSearch& search, std::vector<std::string>& notes) {
    if (search.sets == 0) {
        notes.push_back(tr("No set of five legs is within the greatest length and the greatest link ratio. "
                           "Relax these requirements."));
    } else if (search.best.empty()) {
        notes.push_back(
            tr("No set of five legs makes a platform that one leg can drive, because the lines of the legs "
               "are linearly dependent. Move a pose or a constraint, or pick other legs."));
    } else if (search.traced == search.sets && search.sets > 1) {
        notes.push_back(
            search.whole == 0
                ? tr("Of the {} sets of five legs, none has every pose on one circuit.", search.sets)
                : tr_n("Of the {1} sets of five legs, {0} has every pose on one circuit.",
                       "Of the {1} sets of five legs, {0} have every pose on one circuit.", search.whole,
                       search.sets));
    }
}

} // namespace

void list_platforms(const SpatialMotionTask& task, const SpacePoseSet& poses, const SolveOptions& options,
                    Listing& listing, Solution& solution) {
    const std::vector<Leg> legs = find_legs(task, poses, solution.notes);
    std::vector<MeasuredLeg>& listed = solution.get<SpaceMotionDetails>().legs;
    for (const Leg& leg : legs) {
        listed.push_back({leg, leg_error(leg, poses.distinct)});
    }
    if (legs.size() < platform_legs) {
        solution.notes.push_back(
            (legs.empty() ? tr("There are no real legs, and a platform needs five.")
                          : tr_n("There is one real leg, and a platform needs five.",
                                 "There are {} real legs, and a platform needs five.", legs.size())) +
            " " + (task.constraints.empty() ? tr("Move a pose.") : tr("Move a pose or a constraint.")));
        return;
    }
    std::optional<Platform> now;
    if (const auto* earlier = listing.to_follow<Platform>()) {
        const std::optional<FiveLegs> five = followed(*earlier, legs, poses);
        now = five ? platform_on(*five, poses, options.preview ? earlier : nullptr) : std::nullopt;
        solution.chosen_is_stand_in = !now;
    }
    solution.provisional = options.preview;
    if (!now || !options.preview) {
        const PlatformSearch search = search_platforms(legs, picked_legs(task.picks, listed, solution.notes),
                                                       poses, task.require, options);
        for (const Platform& platform : search.best) {
            listing.add(platform);
        }
        note_search(search, solution.notes);
    }
    if (now) {
        listing.add_chosen(*now);
    }
}

} // namespace lw
