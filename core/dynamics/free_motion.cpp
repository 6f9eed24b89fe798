#include "core/dynamics/free_motion.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "core/mechanism/chain/relay.h"
#include "core/mechanism/sampling.h"
#include "core/text/tr.h"

#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include <memory>

namespace lw {
namespace {

namespace odeint = boost::numeric::odeint;

/// The travel along the relay's leg, its speed, and the work done so far.
using FreeState = std::array<double, 3>;
using Stepper = odeint::controlled_runge_kutta<odeint::runge_kutta_dopri5<FreeState>>;

constexpr double step_tolerance = 1e-10;

/// The work is kept in so large a unit that it has no say in the length of a step.
constexpr double work_unit = 1e9;

struct Moment {
    double time = 0;
    FreeState state{};
    FreeState rate{};
};

/// Within one the travel only rises or only falls.
struct FreeStep {
    Moment from;
    Moment to;
    std::size_t leg = 0;
    int sense = 1; ///< 0 at rest.

    /// The travel is the quintic that has both ends' speeds and accelerations, and the work a cubic.
    FreeState at(double time) const {
        const double h = to.time - from.time;
        const double t = std::clamp((time - from.time) / h, 0.0, 1.0);
        const double v = h * from.state[1];
        const double a = h * h * from.rate[1] / 2;
        const double rise = to.state[0] - from.state[0] - v - a;
        const double gain = h * to.state[1] - v - 2 * a;
        const double bend = h * h * to.rate[1] / 2 - a;
        const std::array c{10 * rise - 4 * gain + bend, -15 * rise + 7 * gain - 2 * bend,
                           6 * rise - 3 * gain + bend};
        const double work = std::lerp(from.state[2], to.state[2], t * t * (3 - 2 * t)) +
                            h * t * (1 - t) * ((1 - t) * from.rate[2] - t * to.rate[2]);
        return {from.state[0] + t * (v + t * (a + t * (c[0] + t * (c[1] + t * c[2])))),
                (v + t * (2 * a + t * (3 * c[0] + t * (4 * c[1] + t * 5 * c[2])))) / h, work};
    }
};

/// The equation of motion. Where nothing that moves has mass, the result is not finite.
FreeState rate_at(const Machine& machine, const Posture& posture, double speed, int sense) {
    const std::vector<Wrench> wrenches = machine.wrenches(posture, {speed, 0, sense});
    return {speed, work_rate(wrenches, posture) / (2 * machine.kinetic_energy(posture, 1)),
            speed * work_rate(wrenches, posture, Cause::Load) / work_unit};
}

class Integration {
public:
    explicit Integration(Machine machine) : machine_(std::move(machine)), relay_(machine_.mechanism) {}

    /// Why it cannot start, if it cannot.
    std::optional<std::string> start(double input, double speed) {
        const double unit = relay_.chain().unit_of(machine_.mechanism.driver);
        now_.state = {input / unit, speed / unit};
        const bool is_regular = relay_.at(now_.state[0]).has_value();
        hand_over();
        const std::optional<Posture> posture = relay_.at(now_.state[0]);
        if (!posture || (!is_regular && speed != 0)) {
            return tr("It starts at a dead point of its driver, so the driver cannot start with a "
                      "speed. Move it a little first.");
        }
        if (!(machine_.kinetic_energy(*posture, 1) > 0)) {
            return tr("It cannot be let go, because nothing that moves has any inertia. Give a moving link a "
                      "mass, or choose a material.");
        }
        initial_ = machine_.kinetic_energy(*posture, now_.state[1]);
        initial_potential_ = machine_.potential_energy(*posture);
        sense_ = now_.state[1] < 0 ? -1 : 1;
        if (speed == 0 || is_blocked(sense_)) {
            set_off();
        }
        now_.rate = rate_of(now_.state);
        return std::nullopt;
    }

    /// Until that time, or until it rests. Returns why it could not go on, if it could not.
    std::optional<std::string> run(double duration, const std::stop_token& stop) {
        constexpr std::size_t most_tries = 200'000;
        constexpr std::size_t most_legs = 2000;
        constexpr double longest_travel = 0.2;
        double length = 1e-4 * duration;
        for (std::size_t tries = 0; now_.time < duration && sense_ != 0; ++tries) {
            if (tries > most_tries || relay_.leg() > most_legs || stop.stop_requested()) {
                return tr("it needs too many steps. It may run very far, chatter about one place, or have "
                          "stiff springs or strong dampers on light links");
            }
            length = std::min({length, duration / 50, longest_travel / std::abs(now_.state[1])});
            if (now_.time + length == now_.time) {
                return tr("the links that move there have no inertia. Give more links a mass");
            }
            if (const std::optional<Moment> next = try_step(length, duration)) {
                accept(*next);
            }
        }
        return std::nullopt;
    }

    bool is_at_rest() const { return sense_ == 0; }
    bool is_at_stop() { return is_blocked(1) || is_blocked(-1); }
    double time() const { return now_.time; }
    const std::vector<FreeStep>& steps() const { return steps_; }

    void rest_until(double time) {
        now_.rate = {};
        steps_.push_back({now_, {std::max(time, now_.time + 1), now_.state}, relay_.leg(), 0});
    }

    Posture posture_at(double time) const {
        const FreeStep& step = step_at(time);
        const FreeState state = step.at(time);
        Posture posture = relay_.on_leg(step.leg, state[0]);
        const double acceleration =
            step.sense != 0 && posture.rates ? rate_at(machine_, posture, state[1], step.sense)[1] : 0;
        posture.input = time;
        return in_time(std::move(posture), state[1], std::isfinite(acceleration) ? acceleration : 0);
    }

    Energy energy_at(double time) const {
        const Posture posture = posture_at(time);
        const double joules = machine_.metres;
        return {joules * (posture.rates ? machine_.kinetic_energy(posture, 1) : 0),
                joules * (machine_.potential_energy(posture) - initial_potential_),
                joules * work_unit * step_at(time).at(time)[2], joules * initial_};
    }

private:
    const FreeStep& step_at(double time) const {
        return *std::partition_point(steps_.begin(), steps_.end() - 1,
                                     [&](const FreeStep& step) { return step.to.time <= time; });
    }

    FreeState rate_of(const FreeState& state) {
        const std::optional<Posture> posture = relay_.at(state[0]);
        const FreeState rate =
            posture ? rate_at(machine_, *posture, state[1], sense_) : FreeState{0, infinity};
        has_strayed_ = has_strayed_ || !std::isfinite(rate[1]);
        return has_strayed_ ? FreeState{} : rate;
    }

    auto equation() {
        return [this](const FreeState& state, FreeState& rate, double /*time*/) { rate = rate_of(state); };
    }

    /// Whether a step goes right over the inputs at which a load acts, so that its stages may all have missed
    /// them.
    bool skips_a_load(const Moment& next) {
        const Mechanism& mechanism = machine_.mechanism;
        Interval gone;
        for (const double travel : {now_.state[0], next.state[0]}) {
            const bool matters = std::ranges::any_of(
                mechanism.loads, [](const Load& load) { return load.during.has_value(); });
            const std::optional<Posture> posture = matters ? relay_.at(travel) : std::nullopt;
            if (!posture) {
                return false;
            }
            gone.include(posture->travels[*mechanism.driver]);
        }
        return std::ranges::any_of(mechanism.loads, [&](const Load& load) {
            const Interval during = load.during.value_or(Interval{0, 0});
            const double start =
                machine_.period ? wrap_from(during.low, gone.low, *machine_.period) : during.low;
            return during.length() > 0 && start > gone.low && start + during.length() < gone.high;
        });
    }

    /// `length` becomes that of the next try.
    std::optional<Moment> try_step(double& length, double end) {
        const bool is_last = now_.time + length >= end;
        const double tried = length = is_last ? end - now_.time : length;
        Moment next{now_.time};
        has_strayed_ = false;
        const bool is_close = stepper_.try_step(equation(), now_.state, now_.rate, next.time, next.state,
                                                next.rate, length) == odeint::success;
        if (std::exchange(has_strayed_, false) || (is_close && skips_a_load(next))) {
            length = tried / 3;
            return std::nullopt;
        }
        next.time = is_last ? end : next.time;
        return is_close ? std::optional(next) : std::nullopt;
    }

    /// A step ends where the motion turns back or meets a stop.
    void accept(Moment next) {
        const auto goes_on = [&](const FreeState& state) {
            return sense_ * state[1] >= 0 && !relay_.passes_stop(now_.state[0], state[0]);
        };
        const bool halts = !goes_on(next.state);
        if (halts) {
            const FreeStep whole{now_, next};
            next.time =
                boundary_between(now_.time, next.time, [&](double time) { return goes_on(whole.at(time)); });
            stepper_.stepper().do_step(equation(), now_.state, now_.rate, now_.time, next.state, next.rate,
                                       next.time - now_.time);
            next.state[0] = whole.at(next.time)[0];
        }
        const bool has_moved = next.time > now_.time;
        if (has_moved) {
            steps_.push_back({now_, next, relay_.leg(), sense_});
        }
        const bool was_moving = now_.state[1] != 0;
        now_ = next;
        if (halts) {
            set_off();
        }
        sense_ = has_moved || was_moving ? sense_ : 0;
        if (hand_over() || halts) {
            now_.rate = rate_of(now_.state);
        }
    }

    bool hand_over() {
        const std::optional<Relay::Handover> handover = relay_.hand_over(now_.state[0]);
        if (handover) {
            now_.state = {handover->travel, handover->rate * now_.state[1], now_.state[2]};
            sense_ *= handover->rate < 0 ? -1 : 1;
        }
        return handover.has_value();
    }

    bool is_blocked(int sense) { return relay_.passes_stop(now_.state[0], now_.state[0] + sense * 1e-8); }

    /// Brings it to a standstill, and finds which way it goes from there, if any.
    void set_off() {
        constexpr double negligible = 1e-9;
        sense_ = 0;
        const std::optional<Posture> posture = relay_.at(now_.state[0]);
        if (!posture) {
            return;
        }
        now_.state[2] -= machine_.kinetic_energy(*posture, std::exchange(now_.state[1], 0)) / work_unit;
        for (const int sense : {1, -1}) {
            sense_ = sense * rate_at(machine_, *posture, 0, sense)[1] > negligible && !is_blocked(sense)
                         ? sense
                         : sense_;
        }
    }

    Machine machine_;
    Relay relay_;
    Stepper stepper_{Stepper::error_checker_type(step_tolerance, step_tolerance)};
    std::vector<FreeStep> steps_;
    Moment now_;
    int sense_ = 1;
    double initial_ = 0;
    double initial_potential_ = 0;
    bool has_strayed_ = false; ///< A stage of this step lay where the equation has no value.
};

/// Enough to draw the paths smoothly, and each halt.
std::vector<double> moments_to_sample(const std::vector<FreeStep>& steps) {
    constexpr double most = 2400;
    double travel = 0;
    for (const FreeStep& step : steps) {
        travel += std::abs(step.to.state[0] - step.from.state[0]);
    }
    const double spacing = std::max(0.05, travel / most);
    std::vector<double> moments;
    double gone = 0;
    for (const FreeStep& step : steps) {
        if (gone > spacing || (step.from.state[1] == 0 && static_cast<double>(moments.size()) < 2 * most)) {
            moments.push_back(step.from.time);
            gone = 0;
        }
        gone += std::abs(step.to.state[0] - step.from.state[0]);
    }
    return moments;
}

} // namespace

FreeMotion let_go(Machine machine, const Release& release, double duration, double least_duration,
                  const std::stop_token& stop) {
    machine.release_effort = release.effort;
    const auto integration = std::make_shared<Integration>(machine);
    FreeMotion result{.trouble = integration->start(release.input, release.speed)};
    if (result.trouble) {
        return result;
    }
    if (const std::optional<std::string> cause = integration->run(duration, stop)) {
        duration = integration->time();
        result.trouble = tr("The motion ends after {} s, because {}.", format_number(duration, 4), *cause);
    } else if (integration->is_at_rest()) {
        result.rest = integration->time();
        result.rests_at_stop = integration->is_at_stop();
        duration = std::max(least_duration, std::min(duration, *result.rest > 0 ? 1.2 * *result.rest : 1));
        integration->rest_until(duration);
    }
    if (duration > limits::shortest_time && !stop.stop_requested()) {
        result.motion = timed_motion(
            machine.mechanism, duration, [integration](double time) { return integration->posture_at(time); },
            fine_trace, moments_to_sample(integration->steps()));
        result.energy_at = [integration](double time) { return integration->energy_at(time); };
    }
    return result;
}

} // namespace lw
