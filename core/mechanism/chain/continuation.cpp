#include "core/mechanism/chain/continuation.h"

#include "core/mechanism/chain/mobility.h"

#include <utility>

namespace lw {
namespace {

// Travels are radians or chain sizes.
constexpr double longest_step = 0.15;
constexpr double leap_from = 2e-4;      ///< How near a change point is approached before it is stepped over.
constexpr double dead_speed = 3e5;      ///< Reached about 10⁻¹¹ short of a dead point.
constexpr double longest_slide = 100;   ///< A joint that slides farther is taken to run off for good.
constexpr double shown_slide = 3;       ///< How much of such a run is kept.
constexpr double nearly_closed = 1e-11; ///< Most interpolated states are so good already.
constexpr int most_plain_turns = 4;
constexpr std::size_t most_knots = 20'000;

using Knot = ChainPath::Knot;

/// Steps along a motion in one sense. The volume of the equations tells how far ahead they turn singular, and
/// no step goes all the way there, so two branches that only come close are never confused.
class BranchFollower {
public:
    BranchFollower(DrivenChain& driven, ChainState start, double sense) : driven_(driven), sense_(sense) {
        driven.correct(start);
        volumes_ = driven.log_volumes();
        knots_.push_back({std::move(start)});
    }

    const ChainState& here() const { return knots_.back().state; }
    const std::vector<Knot>& knots() const { return knots_; }
    const std::vector<double>& change_points() const { return change_points_; }

    /// False where the driver can go no further.
    bool step() {
        const double speed = largest_magnitude(here().velocity);
        const double bend = largest_magnitude(here().acceleration) / speed;
        if (speed > dead_speed) {
            return false;
        }
        // Toward a dead point the speed doubles on the way there. Toward a change point it hardly alters.
        if (clearance_ * speed < leap_from && bend * clearance_ < 0.05 && leap()) {
            return true;
        }
        double length = std::min({3 * last_length_, longest_step / speed, 0.3 / bend, 0.6 * clearance_});
        while (length > 1e-13 && !take(length, 0.1)) {
            length /= 2;
        }
        return length > 1e-13;
    }

    /// Takes back the last steps for as long as the test holds of where they began.
    void retreat_while(const auto& test) {
        while (knots_.size() > 2 && test(knots_[knots_.size() - 2].state)) {
            knots_.pop_back();
        }
        std::erase_if(change_points_, [&](double input) { return sense_ * (input - here().input) > 0; });
    }

private:
    bool leap() {
        const double clearance = clearance_;
        for (const double factor : {2, 4, 8, 16, 32}) { // more, the more loops fold at once
            if (take(factor * clearance, 0.4)) {
                change_points_.push_back(here().input -
                                         sense_ * last_length_ * shrinkage_ / (1 + shrinkage_));
                (sense_ > 0 ? knots_[knots_.size() - 2] : knots_.back()).before_change_point = true;
                clearance_ = infinity;
                last_length_ /= 6;
                return true;
            }
        }
        return false;
    }

    bool take(double length, double least_shrinkage) {
        ChainState next;
        driven_.predict(here(), here().input + sense_ * length, next);
        if (!driven_.correct(next)) {
            return false;
        }
        double surprise = 0;
        for (std::size_t k = 0; k < next.velocity.size(); ++k) {
            const double expected = here().velocity[k] + sense_ * length * here().acceleration[k];
            surprise = std::max(surprise, std::abs(next.velocity[k] - expected));
        }
        std::vector<double> volumes = driven_.log_volumes();
        double fall = 0;
        double farthest = 0;
        for (std::size_t i = 0; i < volumes.size(); ++i) {
            const double change = volumes[i] - volumes_[i];
            fall = std::min(fall, change);
            farthest = std::abs(change) > std::abs(farthest) ? change : farthest;
        }
        if (surprise > 0.25 * largest_magnitude(next.velocity) || std::exp(fall) < least_shrinkage) {
            return false;
        }
        shrinkage_ = std::exp(farthest);
        clearance_ = fall < 0 ? length / std::expm1(-fall) : infinity;
        last_length_ = length;
        volumes_ = std::move(volumes);
        knots_.push_back({std::move(next)});
        return true;
    }

    DrivenChain& driven_;
    double sense_;
    std::vector<Knot> knots_;
    std::vector<double> change_points_;
    std::vector<double> volumes_;
    double last_length_ = 1e-5;
    double shrinkage_ = 1;        ///< The volume after the last step over that before it.
    double clearance_ = infinity; ///< To where the volume would vanish, falling as it does.
};

/// The given posture, or if that is singular a regular one beside it.
std::optional<ChainState> regular_start(const Chain& chain, const Configuration& from, DrivenChain& driven,
                                        std::size_t column, std::size_t idle, const std::stop_token& stop) {
    const auto state_at = [&](const Configuration& configuration, double least_pivot, std::size_t most_open) {
        ChainState state{configuration.travel[column], configuration};
        const bool regular =
            driven.learn_ranks(configuration, least_pivot) <= most_open && driven.correct(state);
        return regular ? std::optional(state) : std::nullopt;
    };
    if (std::optional<ChainState> state = state_at(from, 1e-4, idle)) {
        return state;
    }
    std::vector<Configuration> starts = neighbours_of(chain, from, 0.05, stop);
    const auto driver_share = [&](const Configuration& start) {
        std::vector<double> gone = start.travel;
        std::ranges::transform(gone, from.travel, gone.begin(), std::minus{});
        return std::abs(gone[column]) / (largest_magnitude(gone) + 1e-3);
    };
    std::stable_sort(starts.begin(), starts.end(), [&](const Configuration& a, const Configuration& b) {
        return driver_share(a) > driver_share(b);
    });
    starts.push_back(from);
    for (const Configuration& start : starts) { // a shaky part stays singular everywhere
        if (std::optional<ChainState> state = state_at(start, 1e-5, SIZE_MAX)) {
            return state;
        }
    }
    return std::nullopt;
}

bool has_run_off(const Chain& chain, const Configuration& configuration, double limit) {
    return std::any_of(chain.joints().begin(), chain.joints().end(), [&](const ChainJoint& joint) {
        const double* travel = &configuration.travel[joint.column];
        return std::abs(joint.type == JointType::Prismatic     ? travel[0]
                        : joint.type == JointType::Cylindrical ? travel[1]
                                                               : joint.pitch * travel[0]) > limit;
    });
}

/// Whether every joint is where it was. A leg between balls may have spun on the way.
bool repeats(const Chain& chain, const Placement& a, const Placement& b) {
    return std::all_of(chain.joints().begin(), chain.joints().end(), [&](const ChainJoint& joint) {
        const auto gap = [&](LinkId link, const Vec3& point) {
            return norm(a.links[link].to_world(point) - b.links[link].to_world(point));
        };
        return gap(joint.first, joint.point) + gap(joint.second, joint.on_second) +
                   (has_travel(joint.type) ? gap(joint.first, joint.point + joint.axis) : 0) <
               1e-6;
    });
}

/// Makes the walk a closed path, if after `period` it is back where it began.
bool close_path(const Chain& chain, const BranchFollower& walker, const Placement& at_start, double period,
                ChainPath& path) {
    const double end = walker.knots().front().state.input + period;
    path.knots = walker.knots();
    PathCursor cursor(chain, path);
    cursor.go_to(end);
    if (!repeats(chain, at_start, cursor.solved().placement())) {
        return false;
    }
    std::vector<double> gains = cursor.state().at.travel;
    std::ranges::transform(gains, path.knots.front().state.at.travel, gains.begin(), std::minus{});
    for (const Chain::Loop& gear : std::span(chain.loops()).last(chain.gears())) {
        // A wheel may have no second joint to show that it has not come round.
        if (std::ranges::any_of(gear.terms, [&](const Chain::Term& term) {
                return std::abs(wrap_near(gains[term.column])) > 1e-5;
            })) {
            return false;
        }
    }
    path.branch = {.inputs = {0, period}};
    for (const double gain : gains) {
        path.gains.push_back(full_turn * std::round(gain / full_turn));
    }
    for (const double input : walker.change_points()) {
        if (input < end) {
            path.branch.change_points.push_back(std::max(0.0, wrap_from(input, -leap_from, period)));
        }
    }
    std::sort(path.branch.change_points.begin(), path.branch.change_points.end());
    return true;
}

} // namespace

std::optional<ChainPath> follow(const Chain& chain, const Configuration& from, std::size_t driver,
                                std::size_t idle, Interval wanted, const std::stop_token& stop) {
    const bool turns = chain.joints()[driver].travel == Travel::Turn;
    ChainPath path{chain.joints()[driver].travel_column()};
    const int most_turns = std::max(most_plain_turns, chain.geared_turns());
    DrivenChain driven(chain, {path.driver_column});
    const std::optional<ChainState> start =
        regular_start(chain, from, driven, path.driver_column, idle, stop);
    if (!start) {
        return std::nullopt;
    }
    path.ranks = driven.ranks();
    const Placement at_start = driven.placement();
    const auto is_far = [&](const ChainState& state, double slide) {
        const bool far =
            has_run_off(chain, state.at, slide) || (turns && std::abs(state.input) > most_turns * full_turn);
        return far && !wanted.contains(state.input);
    };
    // A joint with limits may meet its stop only after many turns of the driver.
    const bool has_stops =
        std::ranges::any_of(chain.joints(), [](const ChainJoint& joint) { return joint.limits.has_value(); });
    bool seeks_stop = has_stops;
    const auto seen_enough = [&](const BranchFollower& walker) {
        const ChainState& here = walker.here();
        if (seeks_stop && chain.joint_past_stop([&](std::size_t column) { return here.at.travel[column]; })) {
            seeks_stop = false;
            wanted.include(here.input);
        }
        return stop.stop_requested() || walker.knots().size() > most_knots ||
               (!seeks_stop && is_far(here, longest_slide));
    };

    BranchFollower forward(driven, *start, 1);
    path.branch.end = BranchEnd::DeadPoint;
    for (int turn = 1; path.branch.end == BranchEnd::DeadPoint && forward.step();) {
        if (turns && turn <= most_turns && forward.here().input >= start->input + turn * full_turn) {
            if (close_path(chain, forward, at_start, turn * full_turn, path)) {
                return path;
            }
            ++turn;
        }
        path.branch.end = seen_enough(forward) ? BranchEnd::Unbounded : path.branch.end;
    }

    seeks_stop = has_stops;
    BranchFollower backward(driven, *start, -1);
    path.branch.start = BranchEnd::DeadPoint;
    while (path.branch.start == BranchEnd::DeadPoint && backward.step()) {
        path.branch.start = seen_enough(backward) ? BranchEnd::Unbounded : path.branch.start;
    }
    for (const auto& [walker, end] :
         {std::pair{&forward, path.branch.end}, std::pair{&backward, path.branch.start}}) {
        walker->retreat_while([&, end = end](const ChainState& state) {
            return end == BranchEnd::Unbounded && is_far(state, shown_slide);
        });
    }
    path.knots.assign(backward.knots().rbegin(), backward.knots().rend() - 1);
    path.knots.insert(path.knots.end(), forward.knots().begin(), forward.knots().end());
    std::vector<double>& change_points = path.branch.change_points;
    change_points.assign(backward.change_points().rbegin(), backward.change_points().rend());
    change_points.insert(change_points.end(), forward.change_points().begin(), forward.change_points().end());
    path.branch.inputs = {backward.here().input, forward.here().input};
    return path.branch.inputs.length() > 1e-7 && !stop.stop_requested() ? std::optional(std::move(path))
                                                                        : std::nullopt;
}

PathCursor::PathCursor(const Chain& chain, const ChainPath& path)
    : path_(path), driven_(chain, {path.driver_column}) {
    driven_.set_ranks(path.ranks);
}

Configuration PathCursor::configuration() const {
    Configuration whole = state_.at;
    for (std::size_t column = 0; column < whole.travel.size(); ++column) {
        whole.travel[column] = travel(column);
    }
    return whole;
}

void PathCursor::go_to(double input) {
    const std::vector<Knot>& knots = path_.knots;
    const Interval traced{knots.front().state.input, knots.back().state.input};
    cycles_ = 0;
    if (path_.branch.closed() && !traced.contains(input)) {
        const double asked = std::exchange(input, wrap_from(input, traced.low, path_.branch.inputs.length()));
        cycles_ = std::round((asked - input) / path_.branch.inputs.length());
    }
    input = traced.clamp(input);
    const auto after = std::partition_point(knots.begin() + 1, knots.end() - 1,
                                            [&](const Knot& knot) { return knot.state.input < input; });
    const ChainState& low = (after - 1)->state;
    const ChainState& high = after->state;
    if ((after - 1)->before_change_point) {
        bridge(low, high, input);
        return;
    }
    driven_.interpolate(low, high, input, state_);
    if (!driven_.correct(state_, nearly_closed)) { // only where rounding hides a dead point
        state_ = input - low.input < high.input - input ? low : high;
        driven_.adopt(state_);
    }
}

/// Over so short a gap a parabola closes the loops better than their singular equations could.
void PathCursor::bridge(const ChainState& before, const ChainState& after, double input) {
    ChainState from = before;
    for (std::size_t k = 0; k < from.velocity.size(); ++k) {
        from.acceleration[k] = (after.velocity[k] - before.velocity[k]) / (after.input - before.input);
    }
    state_ = from;
    driven_.predict(from, input, state_);
    for (std::size_t k = 0; k < from.velocity.size(); ++k) {
        state_.velocity[k] += (input - before.input) * from.acceleration[k];
    }
    driven_.adopt(state_);
}

} // namespace lw
