#include "core/tasks/longer/fit/fit_goals.h"

#include "core/fabrication/room/clearance.h"
#include "core/tasks/miss_tally.h"

namespace lw {
namespace {

// Where the designer sets no limit, in task sizes.
constexpr double usual_longest = 6;
constexpr double usual_shortest = 0.45;
constexpr double usual_speed_ratio = 6;

double gap_between(const LinkGoal& a, const LinkGoal& b, bool timed) {
    return timed ? std::abs(a.input - b.input)
                 : std::hypot(distance(a.position, b.position), distance(a.rotor, b.rotor));
}

void measure_way(FitGoals& fit) {
    std::vector<LinkGoal>& goals = fit.goals;
    double gone = 0;
    for (std::size_t i = 0; i < goals.size(); ++i) {
        goals[i].along = gone;
        const bool is_last = i + 1 == goals.size();
        gone += is_last && (!fit.closed || fit.timed)
                    ? 0
                    : gap_between(goals[i], goals[is_last ? 0 : i + 1], fit.timed);
    }
    for (LinkGoal& goal : goals) {
        goal.along = gone > 0 ? goal.along / gone : 0;
    }
}

/// A smooth curve leaves a chord the more, the more the path bends there and the longer the chord is.
void set_bands(FitGoals& fit) {
    std::vector<LinkGoal>& goals = fit.goals;
    const std::size_t count = goals.size();
    const auto chord = [&](std::size_t i) {
        return fit.closed || i % count + 1 < count
                   ? goals[(i + 1) % count].position - goals[i % count].position
                   : Vec2{};
    };
    const auto bend = [](Vec2 a, Vec2 b) { return std::abs(std::atan2(cross(a, b), dot(a, b))); };
    for (std::size_t i = 0; i < count; ++i) {
        const double length = gap_between(goals[i], goals[(i + 1) % count], false);
        const double bends = bend(chord(i + count - 1), chord(i)) + bend(chord(i), chord(i + 1));
        goals[i].band = length * std::min(bends / 12 + length / 4 + (fit.aim == Aim::Pose ? 0.2 : 0), 0.6);
    }
}

} // namespace

void FitGoals::limit_to(const Requirements& require, double transmission_limit, const Pose2& first) {
    limits.crank = require.input_crank;
    limits.site =
        aim != Aim::Output && require.site && require.site->has_obstacles() ? require.site : nullptr;
    limits.clearance = require.min_clearance.value_or(0) / unit;
    limits.pins_only = limits.pins_only || require.pins_only;
    limits.transmission = std::max(require.min_transmission.value_or(transmission_limit), radians(3));
    limits.ratio = require.max_ratio.value_or(usual_ratio);
    limits.longest = require.max_length ? *require.max_length / unit : usual_longest;
    limits.shortest = std::min(aim == Aim::Pose     ? usual_shortest / 2
                               : aim == Aim::Output ? usual_shortest / 7.5
                                                    : usual_shortest,
                               limits.longest / 13);
    limits.reach = 1.3 * std::max(limits.longest, 3.0);
    limits.speed_ratio = require.max_speed_ratio.value_or(timed ? infinity : usual_speed_ratio);
    const auto reach_to = [&](const Vec3& point) {
        limits.reach = std::max(limits.reach, 1.3 * norm(point));
        limits.longest = require.max_length ? limits.longest : std::max(limits.longest, norm(point));
    };
    for (const Vec3& corner : require.fixed_region) {
        limits.fixed_region.push_back(in_plane(reduced(flat(corner))));
    }
    for (const Vec3& corner : require.moving_region) {
        limits.moving_region.push_back(in_plane(reduced(first.to_world(flat(corner)))));
    }
    for (const std::vector<Vec3>* places : {&limits.fixed_region, &limits.moving_region, &limits.pivots}) {
        std::ranges::for_each(*places, reach_to);
    }
}

FitGoals FitGoals::thinned(std::size_t count) const {
    FitGoals whole = *this;
    measure_way(whole);
    FitGoals thin{aim, timed, closed, has_rates, {}, limits, centre, unit};
    const double spaces = static_cast<double>(closed ? count : count - 1);
    std::size_t exact_left = count;
    double station = -1;
    double weights = 0;
    for (const LinkGoal& goal : whole.goals) {
        // Half by distance and half by number, so that points which lie close together still count.
        const double share =
            static_cast<double>(&goal - whole.goals.data()) / static_cast<double>(goals.size());
        const double place = std::floor(spaces * (goal.along + share) / 2);
        const bool is_exact = goal.exact && exact_left > 0;
        exact_left -= is_exact ? 1 : 0;
        if (goals.size() <= count || place > station || is_exact ||
            (!closed && &goal == &whole.goals.back())) {
            thin.goals.push_back(goal);
            station = place;
        } else {
            thin.goals.back().weight += goal.weight;
        }
        weights += goal.weight;
    }
    for (LinkGoal& goal : thin.goals) {
        goal.weight /= weights > 0 ? weights : 1;
    }
    set_bands(thin);
    return thin;
}

} // namespace lw
