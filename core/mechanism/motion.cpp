#include "core/mechanism/motion.h"

#include "core/format/numbers.h"
#include "core/math/tolerances.h"

namespace lw {

void Motion::take(Mechanism assembled) {
    mechanism = std::move(assembled);
    input_travel = mechanism.input_travel();
    output_travel = mechanism.travel_at(mechanism.output_joint());
    if (!mechanism.tracers.empty()) {
        traced = mechanism.tracers.front();
    } else if (mechanism.body) {
        traced = {mechanism.body->link, mechanism.body->frame.position};
    } else {
        const std::optional<PushRod> rod = push_rod(mechanism);
        const Joint& joint = mechanism.joints[rod ? rod->near : mechanism.joints.size() / 2];
        traced = {joint.second, joint.point};
    }
    body = mechanism.body.value_or(GuidedBody{traced.link, {{}, traced.point}});
}

double Motion::output_of(const Posture& posture) const {
    const std::vector<Posture>& samples = shown_run().samples;
    const auto near = std::partition_point(samples.begin(), samples.end() - 1, [&](const Posture& sample) {
        return sample.input < posture.input;
    });
    return output_travel == Travel::Turn ? wrap_near(posture.output, near->output) : posture.output;
}

double Motion::slide_of(const Posture& posture) const {
    const JointPlace place = posture.place_of(mechanism.joints[mechanism.output_joint().value_or(0)]);
    return dot(place.on_second - place.on_first, place.axis);
}

std::optional<Posture> Motion::other_assembly(double input) const {
    if (shown_branch().takes_two_turns() && mechanism.gears.empty()) {
        return at(input + full_turn);
    }
    for (std::size_t run = 0; run < runs.size(); ++run) {
        const Branch& branch = runs[run].branch;
        if (run != shown && branch.inputs.contains(input) &&
            (branch.inputs == shown_branch().inputs || branch.side != shown_branch().side)) {
            return posture_on(run, input);
        }
    }
    return std::nullopt;
}

Posture in_time(Posture posture, double speed, double acceleration) {
    for (BodyRates& rates : posture.link_rates) {
        rates = {speed * rates.twist, speed * speed * rates.change + acceleration * rates.twist};
    }
    if (std::optional<Rates>& rates = posture.rates) {
        rates = {speed * rates->velocity,
                 speed * speed * rates->acceleration + acceleration * rates->velocity};
    }
    return posture;
}

double rate_of(const Joint& joint, const Posture& posture) {
    const Twist across = posture.link_rates[joint.second].twist + -1 * posture.link_rates[joint.first].twist;
    return joint.type == JointType::Prismatic ? dot(across.drift, posture.place_of(joint).axis)
                                              : across.spin.z;
}

Mechanism assembled_at(Mechanism mechanism, const Posture& posture) {
    const double gone =
        mechanism.driver && !posture.travels.empty() ? posture.travels[*mechanism.driver] : posture.input;
    for (std::size_t i = 0; i < posture.travels.size(); ++i) {
        if (std::optional<Interval>& limits = mechanism.joints[i].limits) {
            limits = {limits->low - posture.travels[i], limits->high - posture.travels[i]};
            limits->include(0); // which rounding may have left out
        }
    }
    for (Driver& driver : mechanism.drivers) {
        for (Key& key : driver.keys) {
            key.travel -= posture.travels[driver.joint];
        }
    }
    for (Load& load : mechanism.loads) {
        if (load.during && mechanism.driver) {

            load.during = {load.during->low - gone, load.during->high - gone};
        }
    }
    if (std::optional<Dials>& dials = mechanism.dials) {
        dials = {dials->input + gone, dials->output + posture.output};
    }
    return displaced(std::move(mechanism), posture.links);
}

double input_near(const Branch& branch, Travel travel, double input) {
    if (branch.closed()) {
        return wrap_from(input, branch.inputs.low, branch.inputs.length());
    }
    return travel == Travel::Turn ? wrap_near(input, branch.inputs.middle()) : input;
}

std::vector<double> inputs_on(const Branch& branch, double angle) {
    const double first = input_near(branch, Travel::Turn, angle);
    if (!branch.inputs.widened(tolerance::same).contains(first)) {
        return {};
    }
    return branch.takes_two_turns() ? std::vector{first, input_near(branch, Travel::Turn, first + full_turn)}
                                    : std::vector{first};
}

std::optional<double> mechanical_advantage(const Posture& posture) {
    if (!posture.rates) {
        return 0;
    }
    const double speed = std::abs(posture.rates->velocity);
    return speed > tolerance::same ? std::optional(1 / speed) : std::nullopt;
}

std::vector<double> reversals(const Motion& motion,
                              const std::function<std::optional<double>(const Posture&)>& rate) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const auto rises = [&](const Posture& posture) { return rate(posture).value_or(0) > 1e-12; };
    std::vector<double> found;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        // In a cycle the last sample is the first again, and must not differ from it by rounding.
        const Posture& next = samples[motion.shown_branch().closed() ? i % (samples.size() - 1) : i];
        if (const bool rising = rises(next);
            rising != rises(samples[i - 1]) && rate(next) && rate(samples[i - 1])) {
            found.push_back(boundary_between(
                samples[i - 1].input, samples[i].input,
                [&](double input) { return rises(motion.at(input)) != rising; }, 24));
        }
    }
    return found;
}

std::optional<double> time_ratio(const Motion& motion) {
    const auto output_rate = [](const Posture& posture) { return posture.rates.value_or(Rates{}).velocity; };
    const std::vector<double> ends =
        motion.shown_branch().closed() ? reversals(motion, output_rate) : std::vector<double>{};
    if (ends.size() != 2) {
        return std::nullopt;
    }
    const double stroke = ends[1] - ends[0];
    const double other = motion.shown_branch().inputs.length() - stroke;
    return std::max(stroke, other) / std::min(stroke, other);
}

std::string travel_unit(Travel travel, Unit unit) {
    return std::string(travel == Travel::Turn ? "°" : travel == Travel::Time ? "s" : symbol(unit));
}

std::string format_travel(double value, Travel travel, Unit unit, int decimals) {
    if (travel == Travel::Time) {
        return format_number(value, 3) + " s";
    }
    return travel == Travel::Turn ? format_angle(value) : format_length(value, unit, decimals);
}

} // namespace lw
