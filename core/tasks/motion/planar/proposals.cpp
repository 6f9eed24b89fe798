#include "core/tasks/motion/planar/proposals.h"

#include "core/fabrication/room/clearance.h"
#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/tasks/motion/pair_drive.h"
#include "core/tasks/motion/planar/dyad_equations.h"

namespace lw {

namespace {

/// Two pins so close together are nearly one, which fits into any corner but leaves no room for the parts.
bool is_cramped(const FourBar& linkage, double size) {
    return std::ranges::any_of(std::array{DyadEnd::Fixed, DyadEnd::Moving}, [&](DyadEnd end) {
        const std::optional<Vec2> first = pivot(linkage.driver, end);
        const std::optional<Vec2> second = pivot(linkage.follower, end);
        return first && second && distance(*first, *second) < size / 8;
    });
}

template <class Type>
bool pairs_crank_with(const Dyad& a, const Dyad& b) {
    return (std::holds_alternative<RRDyad>(a) && std::holds_alternative<Type>(b)) ||
           (std::holds_alternative<Type>(a) && std::holds_alternative<RRDyad>(b));
}

} // namespace

std::vector<FourBar> propose(std::vector<Dyad> dyads, const std::optional<Dyad>& required,
                             std::span<const Pose2> poses, double size, const Requirements& require,
                             double transmission_limit) {
    constexpr std::size_t of_any_type = 4;
    // Most pairs hit an obstacle, which only judging them shows.
    const bool has_obstacles = require.site && require.site->has_obstacles();
    const int main_budget = has_obstacles ? 20'000 : 800;
    constexpr int side_budget = 100;
    if (required) {
        dyads.push_back(*required);
    }
    const TaskFrame frame = TaskFrame::of_origins(poses, size);
    std::vector<DyadRoot> roots;
    std::vector<Freedom> freedoms; // by dyad, then by pose
    std::vector<DyadContact> contacts;
    for (const Dyad& dyad : dyads) {
        roots.push_back(frame.root_of(dyad));
        for (const Pose2& pose : poses) {
            freedoms.push_back(freedom_left_by(dyad, pose));
            contacts.push_back(contact_of(dyad, pose));
        }
    }
    const bool limited = require != Requirements{};
    const auto linkage_of = [&](DyadPair pair) { return FourBar{dyads[pair.driver], dyads[pair.follower]}; };
    const auto shape = [&](DyadPair pair) {
        return (limited && misses_of(linkage_of(pair), require).any()) ||
                       (has_obstacles && is_cramped(linkage_of(pair), size))
                   ? 0
                   : shape_merit(linkage_of(pair), {frame.world_origin, size});
    };
    const auto drive_bound = [&](DyadPair pair) {
        Interval sines;
        for (std::size_t i = 0; i < poses.size(); ++i) {
            sines.include(transmission_vector(freedoms[pair.driver * poses.size() + i],
                                              contacts[pair.follower * poses.size() + i])
                              .y);
        }
        return drive_merit(least_sine(sines), true);
    };
    const auto drive = [&](DyadPair pair) {
        return drive_of(FourBarKinematics(linkage_of(pair)), poses, require);
    };
    const auto gap = [&](std::size_t a, std::size_t b) {
        constexpr double alike = 1.2;
        return chord(roots[a], roots[b]) / alike + (dyads[a].index() == dyads[b].index() ? 0 : 1);
    };

    PairSearch search({dyads.size(), required.has_value(), shape, drive_bound, drive, gap});
    search.take(of_any_type, main_budget, false);
    search.take_one_that_transmits(transmission_limit);
    for (const auto sliding :
         {pairs_crank_with<PRDyad>, pairs_crank_with<RPDyad>, pairs_crank_with<PPDyad>}) {
        search.take(1, side_budget, true,
                    [&](DyadPair pair) { return sliding(dyads[pair.driver], dyads[pair.follower]); });
    }
    std::vector<FourBar> linkages;
    std::transform(search.taken().begin(), search.taken().end(), std::back_inserter(linkages), linkage_of);
    return linkages;
}

} // namespace lw
