#include "core/dynamics/machine.h"

namespace lw {
namespace {

/// A rate under this is rounding, and gives friction no direction.
constexpr double standstill = 1e-12;

double sign_of(double rate) {
    return std::abs(rate) > standstill ? std::copysign(1.0, rate) : 0;
}

Vec2 velocity_at(const Posture& posture, LinkId link, Vec2 at) {
    return flat(posture.link_rates[link].velocity_at(in_plane(at)));
}

Wrench wrench_of(const Load& load, const Posture& posture, int sense) {
    const Vec2 at = posture.place_of(load.link, load.point);
    if (!load.opposes) {
        return {load.link, at, load.force, load.torque};
    }
    const Vec2 velocity = velocity_at(posture, load.link, at);
    return {load.link, at, -sense * sign_of(norm(velocity)) * norm(load.force) * unit(velocity),
            -sense * sign_of(posture.link_rates[load.link].twist.spin.z) * std::abs(load.torque)};
}

} // namespace

bool Machine::has_friction() const {
    return std::ranges::any_of(mechanism.loads, &Load::opposes) ||
           std::ranges::any_of(mechanism.springs, [&](const Spring& spring) {
               return spring.friction > 0 || spring.damping * mechanism.speed != 0;
           });
}

Pace Machine::pace_of(Stroke stroke) const {
    if (is_timed()) {
        return {1};
    }
    const int way = stroke == Stroke::Forward ? 1 : -1;
    return {way * mechanism.speed, mechanism.acceleration, mechanism.speed < 0 ? -way : way};
}

bool Machine::acts(const Load& load, const Posture& posture) const {
    const double input = mechanism.driver ? posture.travels[*mechanism.driver] : posture.input;
    const Interval during = load.during.value_or(Interval{}).widened(1e-9); // it may end just at a stop
    return !load.during || during.contains(period ? wrap_from(input, during.low, *period) : input);
}

std::vector<Wrench> Machine::wrenches(const Posture& posture, Pace pace) const {
    std::vector<Wrench> all;
    all.reserve(mechanism.loads.size() + 4 * mechanism.springs.size() + 2 * masses.size() + 2);
    for (const Load& load : mechanism.loads) {
        if (acts(load, posture)) {
            all.push_back(wrench_of(load, posture, pace.sense));
        }
    }
    for (const Spring& spring : mechanism.springs) {
        const SpringSpan span = span_of(spring, posture);
        for (const auto& [cause, push] : {std::pair{Cause::Spring, spring.push_at(span.length())},
                                          std::pair{Cause::Load, drag_of(spring, span, pace)}}) {
            const Vec2 force = push * unit(span.to - span.from);
            all.push_back({spring.ends[0].link, span.from, -force, 0, cause});
            all.push_back({spring.ends[1].link, span.to, force, 0, cause});
        }
    }
    const double squared_speed = pace.speed * pace.speed;
    for (const LinkMass& body : masses) {
        const BodyRates& rates = posture.link_rates[body.link];
        const Vec3 at = in_plane(posture.place_of(body.link, body.centre));
        const Vec2 acceleration =
            flat(squared_speed * rates.acceleration_at(at) + pace.acceleration * rates.velocity_at(at));
        const double angular = squared_speed * rates.change.spin.z + pace.acceleration * rates.twist.spin.z;
        all.push_back({body.link, flat(at), body.mass * mechanism.gravity, 0, Cause::Weight});
        all.push_back({body.link, flat(at), -metres * body.mass * acceleration,
                       -metres * body.inertia * angular, Cause::Inertia});
    }
    if (release_effort) {
        std::ranges::copy(effort_at(mechanism.joints[*mechanism.driver], posture, *release_effort),
                          std::back_inserter(all));
    }
    return all;
}

double Machine::effort(const Posture& posture, Pace pace) const {
    return -work_rate(wrenches(posture, pace), posture);
}

double Machine::kinetic_energy(const Posture& posture, double speed) const {
    double sum = 0;
    for (const LinkMass& body : masses) {
        const double spin = posture.link_rates[body.link].twist.spin.z;
        sum += body.mass *
                   squared_norm(velocity_at(posture, body.link, posture.place_of(body.link, body.centre))) +
               body.inertia * spin * spin;
    }
    return metres * sum * speed * speed / 2;
}

double Machine::potential_energy(const Posture& posture) const {
    double sum = 0;
    for (const LinkMass& body : masses) {
        sum -= body.mass * dot(mechanism.gravity, posture.place_of(body.link, body.centre) - body.centre);
    }
    for (const Spring& spring : mechanism.springs) {
        const double before = distance(spring.ends[0].point, spring.ends[1].point);
        const double now = span_of(spring, posture).length();
        sum -= spring.push_at((before + now) / 2) * (now - before);
    }
    return sum;
}

double work_rate(std::span<const Wrench> wrenches, const Posture& posture, std::optional<Cause> cause) {
    double sum = 0;
    for (const Wrench& wrench : wrenches) {
        if (cause.value_or(wrench.cause) == wrench.cause) {
            sum += dot(wrench.force, velocity_at(posture, wrench.link, wrench.at)) +
                   wrench.torque * posture.link_rates[wrench.link].twist.spin.z;
        }
    }
    return sum;
}

std::array<Wrench, 2> effort_at(const Joint& joint, const Posture& posture, double effort) {
    const bool slides = joint.type == JointType::Prismatic;
    const Vec2 force = slides ? effort * flat(posture.place_of(joint).axis) : Vec2{};
    const double torque = slides ? 0 : effort;
    const Vec2 at = posture.position_of(joint);
    return {Wrench{joint.second, at, force, torque}, Wrench{joint.first, at, -force, -torque}};
}

SpringSpan span_of(const Spring& spring, const Posture& posture) {
    const auto& [first, second] = spring.ends;
    SpringSpan span{posture.place_of(first.link, first.point), posture.place_of(second.link, second.point)};
    if (!posture.link_rates.empty()) {
        span.rate =
            dot(velocity_at(posture, second.link, span.to) - velocity_at(posture, first.link, span.from),
                unit(span.to - span.from));
    }
    return span;
}

double drag_of(const Spring& spring, const SpringSpan& span, Pace pace) {
    return -spring.damping * pace.speed * span.rate - spring.friction * pace.sense * sign_of(span.rate);
}

std::string effort_unit(Travel travel, Unit unit) {
    return travel == Travel::Slide ? "N" : "N·" + std::string(symbol(unit));
}

} // namespace lw
