#include "core/tasks/longer/draft/course.h"

#include <utility>

namespace lw {
namespace {

/// The inputs that the goals span.
Interval working_inputs(const Course& course) {
    const auto [least, most] = std::ranges::minmax(course.draft->inputs);
    return course.task->closed && !course.task->timed ? Interval{0, full_turn}
                                                      : Interval{least, std::max(most, least + 1e-3)};
}

/// Those that it must pass besides: the rest of a crank's turn, or the way from where a sketch is assembled.
Interval other_inputs(const Course& course, Interval working) {
    if (course.task->needs_crank()) {
        return {working.high, working.low + full_turn};
    }
    return !course.draft->topology->is_sketch ? Interval{}
           : working.low > 0                  ? Interval{0, working.low}
                                              : Interval{working.high, 0};
}

LINKWRIGHT_WIDE bool place_samples(Course& course, std::size_t count) {
    const Interval working = working_inputs(course);
    const Interval others = other_inputs(course, working);
    const bool wraps = course.task->closed && !course.task->timed;
    course.working_blocks = count / lane_count;
    const double spare = std::clamp(others.length() / full_turn, 0.0, 1.0);
    const auto other_blocks =
        static_cast<std::size_t>(std::ceil(spare * static_cast<double>(course.working_blocks) - 1e-9));
    course.sample_blocks = course.working_blocks + other_blocks;
    course.samples.resize(std::max(course.samples.size(), course.sample_blocks));
    course.start = working.low;
    course.step = working.length() / static_cast<double>(wraps ? count : count - 1);
    course.trace.resize(count);
    course.rotors.resize(course.task->aim == Aim::Pose ? count : 0);
    const Lanes counting = Lanes::each([](std::size_t lane) { return static_cast<double>(lane); });
    for (std::size_t block = 0; block < course.sample_blocks; ++block) {
        const Lanes index = counting + static_cast<double>(block * lane_count);
        const Lanes inputs =
            block < course.working_blocks
                ? course.start + course.step * index
                : others.low + (index + 1 - static_cast<double>(count)) *
                                   (others.length() / static_cast<double>(other_blocks * lane_count + 1));
        Postures& postures = course.samples[block];
        if (!course.mover.place(course.draft->sense * inputs, block > 0 ? &postures - 1 : nullptr,
                                postures)) {
            return false;
        }
        if (block >= course.working_blocks || course.task->timed) {
            continue;
        }
        const LanePoints traced = course.traced(postures);
        const LanePoints rotor = course.rotor(postures);
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            course.trace[block * lane_count + lane] = lane_of(traced, lane);
            if (!course.rotors.empty()) {
                course.rotors[block * lane_count + lane] = lane_of(rotor, lane);
            }
        }
    }
    return true;
}

/// Walks downhill along the samples, from `from` and within `range`. All three count samples.
double nearest_sample(const Course& course, const LinkGoal& goal, double from, Interval range) {
    const auto count = static_cast<int>(course.trace.size());
    const bool wraps = course.task->closed;
    const auto index_of = [&](int sample) {
        while (sample < 0 || sample >= count) {
            sample += sample < 0 ? count : -count;
        }
        return static_cast<std::size_t>(sample);
    };
    const auto gap = [&](int sample) {
        const std::size_t index = index_of(sample);
        return squared_norm(course.trace[index] - goal.position) +
               (course.rotors.empty() ? 0 : squared_norm(course.rotors[index] - goal.rotor));
    };
    const Interval samples =
        wraps ? range
              : Interval{std::clamp(range.low, 0.0, count - 1.0), std::clamp(range.high, 0.0, count - 1.0)};
    int sample = static_cast<int>(std::floor(samples.clamp(from) + 0.5));
    const auto gap_within = [&](int other) {
        return wraps || (other >= 0 && other < count) ? gap(other) : infinity;
    };
    double here = gap(sample);
    double before = gap_within(sample - 1);
    double after = gap_within(sample + 1);
    while (after < here && after <= before && sample < samples.high) {
        before = std::exchange(here, after);
        after = gap_within(++sample + 1);
    }
    while (before < here && sample > samples.low) {
        after = std::exchange(here, before);
        before = gap_within(--sample - 1);
    }
    // Onto the chord to the nearer neighbour. Past an open end, that chord is drawn on.
    const int other = before < after ? sample - 1 : sample + 1;
    const std::size_t a = index_of(sample);
    const std::size_t b = index_of(other);
    const double chord = squared_norm(course.trace[a] - course.trace[b]) +
                         (course.rotors.empty() ? 0 : squared_norm(course.rotors[a] - course.rotors[b]));
    const double share = 0.5 + (here - std::min(before, after)) / (2 * chord + 1e-24);
    return sample +
           (other - sample) * std::clamp(share, std::max(before, after) == infinity ? -2.0 : 0.0, 1.0);
}

void match_goals(Course& course, std::vector<double>& inputs) {
    constexpr double slack = 3; // samples by which a goal may pass where the next one was
    const double per_input = 1 / course.step;
    const auto sample_at = [&](double input) { return (input - course.start) * per_input; };
    Interval range{course.task->closed ? sample_at(inputs.back() - full_turn) - slack : -slack, 0};
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const double last = i > 0 ? sample_at(inputs.front() + full_turn - 1e-6) : infinity;
        range.high = i + 1 < inputs.size() ? std::min(sample_at(inputs[i + 1]) + slack, last) : last;
        range.high = std::max(range.high, range.low);
        const double found = nearest_sample(course, course.task->goals[i], sample_at(inputs[i]), range);
        const double sample = range.clamp(found);
        course.goals[i / lane_count].least_change.set(i % lane_count,
                                                      course.step * std::max(range.low - sample, -1.0));
        inputs[i] = course.start + course.step * sample;
        range.low = sample;
    }
}

LINKWRIGHT_WIDE bool place_goals(Course& course, std::vector<double>& inputs, int passes) {
    for (std::size_t index = 0; index < course.goals.size(); ++index) {
        GoalBlock& block = course.goals[index];
        const std::size_t first = index * lane_count;
        block.inputs =
            Lanes::each([&](std::size_t lane) { return inputs[std::min(first + lane, inputs.size() - 1)]; });
        for (int pass = 0; pass < passes; ++pass) {
            if (pass > 0) {
                const Lanes change = course.miss_at(block).change * sign_of(block.weight + block.exact);
                block.inputs += change;
                block.least_change -= change;
            }
            const Postures* near = pass > 0    ? &block.postures
                                   : index > 0 ? &course.goals[index - 1].postures
                                               : nullptr;
            if (!course.mover.place(course.draft->sense * block.inputs, near, block.postures)) {
                return false;
            }
        }
        for (std::size_t i = first; i < std::min(first + lane_count, inputs.size()); ++i) {
            inputs[i] = block.inputs[i - first];
        }
    }
    return true;
}

} // namespace

void Course::use(const FitGoals& wanted) {
    task = &wanted;
    goals.resize((wanted.goals.size() + lane_count - 1) / lane_count);
    for (std::size_t i = 0; i < goals.size() * lane_count; ++i) {
        const LinkGoal& goal = wanted.goals[std::min(i, wanted.goals.size() - 1)];
        GoalBlock& block = goals[i / lane_count];
        const std::size_t lane = i % lane_count;
        block.position.x.set(lane, goal.position.x);
        block.position.y.set(lane, goal.position.y);
        block.rotor.x.set(lane, goal.rotor.x);
        block.rotor.y.set(lane, goal.rotor.y);
        block.weight.set(lane, i < wanted.goals.size() ? goal.weight : 0);
        block.exact.set(lane, i < wanted.goals.size() && goal.exact ? 1 : 0);
        block.least_change.set(lane, 0);
    }
}

bool Course::run(Draft& moved, std::size_t sample_count, int passes) {
    draft = &moved;
    mover.use(moved);
    frame = direction(moved.sites[angles_site].x);
    for (std::size_t i = 0; i < moved.inputs.size() && task->timed; ++i) {
        moved.inputs[i] = moved.sites[angles_site].y + task->goals[i].input;
    }
    if (!place_samples(*this, sample_count)) {
        return false;
    }
    if (!task->timed) {
        match_goals(*this, moved.inputs);
    }
    return place_goals(*this, moved.inputs, task->timed ? 1 : passes);
}

} // namespace lw
