#include "core/mechanism/chain/steering.h"

#include "core/mechanism/chain/stops.h"

namespace lw {
namespace {

std::vector<std::size_t> columns_of(const Chain& chain, std::vector<std::size_t> joints) {
    std::ranges::transform(joints, joints.begin(),
                           [&](std::size_t joint) { return chain.joints()[joint].travel_column(); });
    return joints;
}

/// Whether a state's velocities are about those that an earlier one let expect.
bool follows_on(const ChainState& from, const ChainState& to) {
    double surprise = 0;
    for (std::size_t k = 0; k < to.velocity.size(); ++k) {
        surprise = std::max(surprise, std::abs(to.velocity[k] - from.velocity[k] -
                                               (to.input - from.input) * from.acceleration[k]));
    }
    return surprise <= 0.1 * largest_magnitude(to.velocity);
}

/// The postures of a mechanism for travels of its joints, each reached from the last one that was kept.
class Poser {
public:
    Poser(const Mechanism& mechanism, const std::vector<std::size_t>& joints)
        : builder_(mechanism, Chain(mechanism)), steering_(builder_.chain(), joints),
          kept_(builder_.chain().assembled()) {}

    std::optional<Posture> at(std::span<const double> travels, bool heeds_stops) {
        last_ = {0, kept_};
        if (steering_.move(last_.at, travels, heeds_stops) != Steering::Outcome::Arrived ||
            !steering_.solved().correct(last_)) {
            return std::nullopt;
        }
        return builder_.posture_of(steering_.solved(), last_, 1);
    }

    void keep() { kept_ = last_.at; }
    const Chain& chain() const { return builder_.chain(); }

private:
    PostureBuilder builder_;
    Steering steering_;
    Configuration kept_;
    ChainState last_;
};

} // namespace

Steering::Steering(const Chain& chain, std::vector<std::size_t> joints, std::stop_token stop)
    : chain_(chain), joints_(std::move(joints)), stop_(std::move(stop)),
      driven_(chain, columns_of(chain, joints_)), open_(driven_.learn_ranks(chain.assembled(), 1e-6)) {}

Steering::Outcome Steering::move(Configuration& configuration, std::span<const double> travels,
                                 bool heeds_stops) {
    constexpr std::size_t most_steps = 200'000;
    constexpr double longest_stride = 0.1;
    constexpr double locked_speed = 1e3;
    double distance = 0;
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        const double rise = travels[i] / chain_.unit_of(joints_[i]) -
                            configuration.travel[chain_.joints()[joints_[i]].travel_column()];
        driven_.set_rates(i, rise, 0);
        distance = std::max(distance, std::abs(rise));
    }
    ChainState here{0, configuration};
    if (distance == 0) {
        return Outcome::Arrived;
    }
    if (!driven_.correct(here)) {
        return Outcome::Locked;
    }
    for (double length = 1; here.input < 1; length *= 2) {
        const double speed = largest_magnitude(here.velocity);
        if (++steps_ > most_steps || stop_.stop_requested()) {
            return Outcome::TooFar;
        }
        if (speed > locked_speed * distance) {
            return Outcome::Locked;
        }
        length =
            std::min({length, longest_stride / speed, 0.3 * speed / largest_magnitude(here.acceleration)});
        ChainState next;
        for (;; length /= 2) {
            driven_.predict(here, std::min(here.input + length, 1.0), next);
            if (driven_.correct(next) && follows_on(here, next)) {
                break;
            }
            if (length * speed < 1e-6) {
                return (1 - here.input) * speed < 1e-4 ? Outcome::AtChangePoint : Outcome::Locked;
            }
        }
        if (const std::optional<std::size_t> joint =
                heeds_stops ? stop_passed(chain_, here, next) : std::nullopt) {
            stopped_joint_ = *joint;
            return Outcome::AtStop;
        }
        here = std::move(next);
        configuration = here.at;
    }
    return Outcome::Arrived;
}

std::optional<Posture> posture_with(const Mechanism& mechanism, const std::vector<std::size_t>& joints,
                                    std::span<const double> travels) {
    return Poser(mechanism, joints).at(travels, false);
}

std::vector<double> travels_to_reach(const Mechanism& mechanism, std::vector<double> travels,
                                     const std::function<Vec2(const Posture&)>& miss) {
    constexpr int most_rounds = 60;
    constexpr double probe = 1e-6;
    const std::vector<std::size_t> joints = mechanism.driven_joints();
    Poser poser(mechanism, joints);
    const Chain& chain = poser.chain();
    const auto moved = [&](std::span<const double> by) {
        std::vector<double> to = travels;
        for (std::size_t i = 0; i < to.size(); ++i) {
            to[i] = mechanism.joints[joints[i]]
                        .limits.value_or(Interval{-infinity, infinity})
                        .clamp(to[i] + by[i] * chain.unit_of(joints[i]));
        }
        return to;
    };
    const auto miss_at = [&](const std::vector<double>& tried) {
        const std::optional<Posture> posture = poser.at(tried, true);
        return posture ? std::optional(miss(*posture) / chain.size()) : std::nullopt;
    };
    std::optional<Vec2> off = miss_at(travels);
    poser.keep();
    // Damped least squares, in which a driver that would have to push into its stop takes no part.
    double damping = 0.3;
    for (int round = 0; off && round < most_rounds && norm(*off) > 1e-9 && damping < 1e3; ++round) {
        Matrix slopes{joints.size(), std::vector<double>(2 * joints.size())};
        for (std::size_t i = 0; i < joints.size(); ++i) {
            for (const double step : {probe, -probe}) {
                std::vector<double> by(joints.size());
                by[i] = step;
                if (const std::optional<Vec2> there = miss_at(moved(by));
                    there && norm(*there) < norm(*off)) {
                    slopes.row(0)[i] = (there->x - off->x) / step;
                    slopes.row(1)[i] = (there->y - off->y) / step;
                }
            }
        }
        const std::vector<double> tried =
            moved(shortest_solution(slopes, std::array{-off->x, -off->y}, damping * std::sqrt(norm(*off))));
        if (const std::optional<Vec2> there = miss_at(tried); there && norm(*there) < norm(*off)) {
            poser.keep();
            travels = tried;
            off = there;
            damping /= 1.5;
        } else {
            damping *= 4;
        }
    }
    return travels;
}

} // namespace lw
