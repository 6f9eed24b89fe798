#include "core/mechanism/motion.h"

#include "core/format/numbers.h"
#include "core/math/tolerances.h"

namespace lw {

void Motion::take(Mechanism assembled) {
    mechanism = std::move(assembled);
    input_travel = mechanism.travel_at(mechanism.driver);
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
    if (shown_branch().takes_two_turns()) {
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

Mechanism assembled_at(Mechanism mechanism, const Posture& posture) {
    if (std::optional<Dials>& dials = mechanism.dials) {
        dials = {dials->input + posture.input, dials->output + posture.output};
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

std::optional<double> time_ratio(const Motion& motion) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const auto rises = [](const Posture& posture) {
        return posture.rates.value_or(Rates{}).velocity > 1e-12;
    };
    std::vector<double> reversals;
    for (std::size_t i = 1; i < samples.size() && motion.shown_branch().closed(); ++i) {
        // The last sample is the first again, and must not differ from it by rounding.
        if (const bool rising = rises(samples[i % (samples.size() - 1)]); rising != rises(samples[i - 1])) {
            Interval between{samples[i - 1].input, samples[i].input};
            for (int round = 0; round < 24; ++round) {
                (rises(motion.at(between.middle())) == rising ? between.high : between.low) =
                    between.middle();
            }
            reversals.push_back(between.middle());
        }
    }
    if (reversals.size() != 2) {
        return std::nullopt;
    }
    const double stroke = reversals[1] - reversals[0];
    const double other = motion.shown_branch().inputs.length() - stroke;
    return std::max(stroke, other) / std::min(stroke, other);
}

std::string format_travel(double value, Travel travel, Unit unit, int decimals) {
    return travel == Travel::Turn ? format_angle(value) : format_length(value, unit, decimals);
}

} // namespace lw
