#include "core/mechanism/chain/keyed_motion.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "core/mechanism/chain/steering.h"
#include "core/mechanism/elements/keys.h"
#include "core/mechanism/sampling.h"
#include "core/text/tr.h"

#include <memory>

namespace lw {
namespace {

/// The configurations at times so close together that any other is reached from the one before it.
class KeyedPath {
public:
    KeyedPath(const Mechanism& mechanism, const Chain& chain)
        : mechanism_(mechanism), builder_(mechanism, chain) {}

    const Chain& chain() const { return builder_.chain(); }
    bool has_started() const { return !knots_.empty(); }

    /// Why the drivers cannot go on to this time, if they cannot. Else it is where they go on from.
    std::optional<std::string> extend_to(double time, Steering& steering) {
        Configuration there = knots_.empty() ? chain().assembled() : knots_.back().at;
        const Steering::Outcome outcome = steering.move(there, travels_at(time), true);
        if (outcome == Steering::Outcome::TooFar) {
            return tr("the keys ask for more motion than can be calculated");
        }
        if (outcome == Steering::Outcome::AtStop) {
            return tr("joint {} meets its stop", mechanism_.joint_name(steering.stopped_joint()));
        }
        if (outcome == Steering::Outcome::Locked) {
            return tr("the mechanism locks");
        }
        if (outcome == Steering::Outcome::Arrived || knots_.empty()) {
            knots_.push_back({time, std::move(there)});
        }
        return std::nullopt;
    }

    Posture at(double time) const {
        Steering steering(chain(), mechanism_.driven_joints());
        ChainState state =
            *(std::ranges::upper_bound(knots_.begin() + 1, knots_.end(), time, {}, &ChainState::input) - 1);
        const bool is_regular =
            steering.move(state.at, travels_at(time), false) == Steering::Outcome::Arrived;
        for (std::size_t i = 0; i < mechanism_.drivers.size(); ++i) {
            const Progress progress = progress_at(mechanism_.drivers[i], time);
            const double unit = chain().unit_of(mechanism_.drivers[i].joint);
            steering.solved().set_rates(i, progress.speed / unit, progress.acceleration / unit);
        }
        if (!is_regular || !steering.solved().correct(state)) {
            state.velocity = state.acceleration = std::vector(chain().freedoms(), infinity);
            steering.solved().adopt(state);
        }
        state.input = time;
        return builder_.posture_of(steering.solved(), state, 1);
    }

private:
    std::vector<double> travels_at(double time) const {
        std::vector<double> travels;
        std::ranges::transform(mechanism_.drivers, std::back_inserter(travels),
                               [&](const Driver& driver) { return progress_at(driver, time).travel; });
        return travels;
    }

    Mechanism mechanism_;
    PostureBuilder builder_;
    std::vector<ChainState> knots_;
};

/// Every key's time, and enough between them that a short move is not passed over.
std::vector<double> moments_of(const Mechanism& mechanism, const Chain& chain) {
    constexpr double most_in_all = 3000;
    constexpr double travel_per_step = 0.05;
    double moves = 1;
    for (const Driver& driver : mechanism.drivers) {
        moves += static_cast<double>(driver.keys.size());
    }
    std::vector<double> moments;
    for (const Driver& driver : mechanism.drivers) {
        for (std::size_t i = 0; i < driver.keys.size(); ++i) {
            const Key& to = driver.keys[i];
            const Key& from = driver.keys[i > 0 ? i - 1 : 0];
            const double rise = std::abs(to.travel - from.travel) / chain.unit_of(driver.joint);
            const int steps =
                rise > 0 ? static_cast<int>(std::min(24 + rise / travel_per_step, 1 + most_in_all / moves))
                         : 1;
            for (int step = 1; step <= steps; ++step) {
                moments.push_back(std::lerp(from.time, to.time, static_cast<double>(step) / steps));
            }
        }
    }
    return moments;
}

} // namespace

KeyedMotion follow_keys(const Mechanism& mechanism, const Chain& chain, std::size_t idle, double duration,
                        const std::stop_token& stop) {
    const auto path = std::make_shared<KeyedPath>(mechanism, chain);
    Steering steering(path->chain(), mechanism.driven_joints(), stop);
    if (steering.open_freedoms() > idle) {
        return {.trouble = tr("The drivers do not control the whole mechanism at the assembled posture. "
                              "Choose other joints, or assemble it away from a dead point.")};
    }
    const std::vector<double> moments = moments_of(mechanism, chain);
    std::vector<double> times = moments;
    for (int step = 0; step <= fine_trace; ++step) {
        times.push_back(duration * step / fine_trace);
    }
    std::ranges::sort(times);
    KeyedMotion result;
    double reached = 0;
    for (const double time : times) {
        if (const std::optional<std::string> cause = path->extend_to(time, steering)) {
            if (!path->has_started()) {
                return {.trouble = tr("The drivers cannot reach their first keys, because {}.", *cause)};
            }
            duration = boundary_between(
                reached, time, [&](double tried) { return !path->extend_to(tried, steering); }, 30);
            result.trouble =
                tr("The motion ends after {} s, because {}.", format_number(duration, 4), *cause);
            break;
        }
        reached = time;
    }
    if (duration > limits::shortest_time && !stop.stop_requested()) {
        result.motion = timed_motion(
            mechanism, duration, [path](double time) { return path->at(time); }, fine_trace / 2, moments);
    }
    return result;
}

} // namespace lw
