#include "core/tasks/longer/placing.h"

#include "core/tasks/longer/draft/postures.h"

namespace lw {
namespace {

constexpr std::size_t curve_samples = 64;

bool goes_by_length(const FitGoals& task) {
    return task.aim == Aim::Point && !task.timed;
}

/// The last link at some inputs.
struct LinkCurve {
    std::vector<double> inputs;
    Polyline points;
    Polyline rotors;
};

LINKWRIGHT_WIDE bool trace_curve(const Draft& draft, LinkCurve& curve) {
    thread_local Mover mover;
    thread_local Postures postures;
    mover.use(draft);
    const std::size_t count = curve.inputs.size();
    curve.points.resize(count);
    curve.rotors.resize(count);
    for (std::size_t first = 0; first < count; first += lane_count) {
        const Lanes inputs =
            Lanes::each([&](std::size_t lane) { return curve.inputs[std::min(first + lane, count - 1)]; });
        if (!mover.place(inputs, first > 0 ? &postures : nullptr, postures)) {
            return false;
        }
        const Displacement2<Lanes>& place = postures.links[draft.topology->last_link].place;
        const LanePoints traced = place(draft.sites[draft.traced]);
        for (std::size_t i = first; i < std::min(first + lane_count, count); ++i) {
            curve.points[i] = lane_of(traced, i - first);
            curve.rotors[i] = lane_of(place.turn, i - first);
        }
    }
    return true;
}

/// Takes so many points, at equal lengths along it.
void space_evenly(LinkCurve& curve, std::size_t count, bool closed) {
    thread_local LinkCurve even;
    thread_local std::vector<double> along;
    along.assign(1, 0);
    for (std::size_t i = 1; i < curve.points.size(); ++i) {
        along.push_back(along.back() + distance(curve.points[i - 1], curve.points[i]));
    }
    even.inputs.clear();
    even.points.clear();
    for (std::size_t i = 0, chord = 0; i < count; ++i) {
        const double wanted =
            along.back() * static_cast<double>(i) / static_cast<double>(closed ? count : count - 1);
        while (chord + 2 < along.size() && along[chord + 1] < wanted) {
            ++chord;
        }
        const double share = Interval{along[chord], along[chord + 1]}.fraction_of(wanted);
        even.inputs.push_back(Interval{curve.inputs[chord], curve.inputs[chord + 1]}.at(share));
        even.points.push_back(lerp(curve.points[chord], curve.points[chord + 1], share));
    }
    std::swap(curve.inputs, even.inputs);
    std::swap(curve.points, even.points);
}

/// Which of the curve's points goes with which goal, and how the curve is laid on the goals.
struct Match {
    std::size_t shift = 0;
    bool backward = false;
    bool mirrored = false;
    Vec2 factor{1, 0};
    double gain = -infinity; ///< By how much it lowers the sum of squares.
};

/// Takes the place of `best` if it is better. The sums are of the curve's x and y times the goals.
void consider(Match match, Vec2 by_x, Vec2 by_y, double squares, Placing placing, Match& best) {
    const bool is_free = placing == Placing::Freely;
    for (int mirrored = 0; mirrored <= (is_free ? 1 : 0); ++mirrored) {
        const Vec2 sum = by_x + (mirrored != 0 ? 1 : -1) * perp(by_y);
        match.gain = is_free ? squared_norm(sum) / squares : 2 * sum.x - squares;
        if (match.gain > best.gain) {
            match.mirrored = mirrored != 0;
            match.factor = is_free ? sum / squares : Vec2{1, 0};
            best = match;
        }
    }
}

/// Both lists are about their own centres, or for a draft that stays where it is, about the same one.
LINKWRIGHT_WIDE Match best_match(const Polyline& curve, const Polyline& goals, bool shifts, bool reverses,
                                 Placing placing) {
    const std::size_t count = goals.size();
    double squares = 1e-12;
    thread_local std::array<std::vector<double>, 2> twice;
    for (const Vec2 point : curve) {
        squares += squared_norm(point);
    }
    Match best;
    for (int backward = 0; backward <= (reverses ? 1 : 0); ++backward) {
        twice[0].resize(2 * count + lane_count);
        twice[1].resize(2 * count + lane_count);
        for (std::size_t i = 0; i < count; ++i) {
            const Vec2 point = curve[backward != 0 ? count - 1 - i : i];
            twice[0][i] = twice[0][i + count] = point.x;
            twice[1][i] = twice[1][i + count] = point.y;
        }
        for (std::size_t first = 0; first < (shifts ? count : 1); first += lane_count) {
            LanePoints by_x;
            LanePoints by_y;
            for (std::size_t i = 0; i < count; ++i) {
                const auto from = [&](const std::vector<double>& values) {
                    return Lanes::each([&](std::size_t lane) { return values[first + i + lane]; });
                };
                by_x = by_x + from(twice[0]) * LanePoints(goals[i]);
                by_y = by_y + from(twice[1]) * LanePoints(goals[i]);
            }
            for (std::size_t lane = 0; lane < (shifts ? lane_count : 1); ++lane) {
                consider({first + lane, backward != 0}, lane_of(by_x, lane), lane_of(by_y, lane), squares,
                         placing, best);
            }
        }
    }
    return best;
}

/// Sets the frame that fits the goals' angles best, and returns the sum of squares that is left.
double fit_frame(Draft& draft, const LinkCurve& curve, const FitGoals& even, bool mirrored) {
    Vec2 sum;
    for (std::size_t i = 0; i < even.goals.size(); ++i) {
        sum += turned(even.goals[i].rotor,
                      {curve.rotors[i].x, mirrored ? curve.rotors[i].y : -curve.rotors[i].y});
    }
    draft.sites[angles_site].x = angle_of(sum);
    return 2 * (static_cast<double>(even.goals.size()) - norm(sum));
}

double place_curve(Draft& draft, LinkCurve& curve, const FitGoals& even, Placing placing, bool& mirrored) {
    thread_local Polyline goals;
    goals.clear();
    Vec2 goal_centre;
    Vec2 centre;
    const auto count = static_cast<double>(even.goals.size());
    for (std::size_t i = 0; i < even.goals.size(); ++i) {
        goal_centre += even.goals[i].position / count;
        centre += curve.points[i] / count;
    }
    centre = placing == Placing::Freely ? centre : goal_centre;
    double squares = 0;
    for (std::size_t i = 0; i < even.goals.size(); ++i) {
        squares += squared_norm(goals.emplace_back(even.goals[i].position - goal_centre));
        curve.points[i] = curve.points[i] - centre;
    }
    Match match =
        best_match(curve.points, goals, even.closed && goes_by_length(even), goes_by_length(even), placing);
    match.factor = norm(match.factor) > 1e-3 ? match.factor : Vec2{1, 0};
    if (match.backward) {
        std::ranges::reverse(curve.inputs);
        draft.sense = -draft.sense;
    }
    for (std::size_t i = 0; i < goals.size(); ++i) {
        const std::size_t index = i + match.shift;
        draft.inputs[i] =
            draft.sense * curve.inputs[index % goals.size()] + (index >= goals.size() ? full_turn : 0);
    }
    if (mirrored = match.mirrored; mirrored) {
        draft.mirror();
        centre.y = -centre.y;
    }
    draft.transform(match.factor, goal_centre - turned(centre, match.factor));
    return std::max(squares - match.gain, 0.0);
}

/// A draft that is far too large, or far from its given pivots, has a long way to go.
double size_factor(const Draft& draft, const LinkLimits& limits) {
    double furthest = 0;
    for (const Topology::Pair& joint : draft.topology->joints) {
        furthest = std::max(furthest, squared_norm(draft.sites[joint.site]));
    }
    double factor = std::max(std::sqrt(furthest) / limits.reach, 1.0);
    for (std::size_t i = 0; i < limits.pivots.size(); ++i) {
        const std::optional<std::size_t> site = draft.site_for_pivot(i, flat(limits.pivots[i]));
        factor *= site ? 1 + 0.3 * distance(draft.sites[*site], flat(limits.pivots[i])) : HUGE_VAL;
    }
    return factor;
}

} // namespace

FitGoals for_placing(const FitGoals& task) {
    if (!goes_by_length(task)) {
        return task.thinned(placing_goals / 2);
    }
    FitGoals even = task;
    LinkCurve path;
    for (std::size_t i = 0; i < task.goals.size() + (task.closed ? 1 : 0); ++i) {
        path.inputs.push_back(static_cast<double>(i));
        path.points.push_back(task.goals[i % task.goals.size()].position);
    }
    space_evenly(path, placing_goals, task.closed);
    even.goals.clear();
    for (const Vec2 point : path.points) {
        even.goals.push_back({.position = point,
                              .along = static_cast<double>(even.goals.size()) /
                                       static_cast<double>(task.closed ? placing_goals : placing_goals - 1)});
    }
    return even;
}

void place_on_goals(Draft& draft, Interval sweep, const FitGoals& even, Placing placing) {
    thread_local LinkCurve curve;
    curve.inputs.resize(goes_by_length(even) ? curve_samples : even.goals.size());
    for (std::size_t i = 0; i < curve.inputs.size(); ++i) {
        curve.inputs[i] =
            draft.sense * (even.timed
                               ? sweep.low + even.goals[i].input
                               : sweep.at(goes_by_length(even) ? static_cast<double>(i) / (curve_samples - 1)
                                                               : even.goals[i].along));
    }
    draft.score = infinity;
    if (!trace_curve(draft, curve)) {
        return;
    }
    if (goes_by_length(even)) {
        space_evenly(curve, placing_goals, even.closed);
    }
    draft.sites[angles_site].y = sweep.low;
    draft.inputs.resize(even.goals.size());
    bool mirrored = false;
    double squares = even.aim != Aim::Output ? place_curve(draft, curve, even, placing, mirrored) : 0;
    squares += even.aim != Aim::Point ? fit_frame(draft, curve, even, mirrored) : 0;
    if (even.aim == Aim::Output && placing == Placing::Freely) {
        draft.transform({1 / draft.ground_length(), 0}, {});
    }
    draft.error = std::sqrt(std::max(squares, 0.0) / static_cast<double>(even.goals.size()));
    draft.score = draft.error * size_factor(draft, even.limits);
}

} // namespace lw
