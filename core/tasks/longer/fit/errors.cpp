#include "core/tasks/longer/fit/residuals.h"

namespace lw {
namespace {

/// Of a unit length of curve. A curve is about ten long, and the goals weigh 1 together.
constexpr double straying_weight = 0.1;

/// The rows change by the work of this force on the traced point and this torque on its link.
void load_last_link(DraftResiduals& residuals, const Postures& postures, const LanePoints& force,
                    const Lanes& torque) {
    const Draft& draft = *residuals.course->draft;
    residuals.pull(postures, draft.topology->last_link, draft.traced, force);
    residuals.loads[draft.topology->last_link].angular += torque;
    residuals.slopes[angles_site].x += torque;
    residuals.pass_back(postures);
}

void add_goal_errors(DraftResiduals& residuals, const GoalBlock& block) {
    const FitGoals& task = *residuals.course->task;
    const GoalMiss miss = residuals.course->miss_at(block);
    const Lanes weight = sqrt(block.weight + block.exact * (residuals.stiffness * residuals.stiffness / 20));
    if (task.aim == Aim::Point && !task.timed) {
        // Only the distance across the curve is left, so one row does.
        const LanePoints across = miss.position + Lanes(1e-13) * perp(miss.velocity);
        const LanePoints normal = (1 / (sqrt(dot(across, across)) + 1e-300)) * across;
        if (residuals.begin_errors(weight * dot(normal, miss.position))) {
            load_last_link(residuals, block.postures, weight * normal, 0);
        }
        return;
    }
    const std::array values{miss.position.x, miss.position.y, miss.angle};
    const std::array tangent{miss.velocity.x, miss.velocity.y, miss.spin};
    const Lanes inverse = 1 / (dot(miss.velocity, miss.velocity) + miss.spin * miss.spin + 1e-24);
    for (std::size_t part = task.aim == Aim::Output ? 2 : 0; part < (task.aim == Aim::Point ? 2 : 3);
         ++part) {
        if (residuals.begin_errors(weight * values[part])) {
            // What a free input can make up for is no error.
            const auto load = [&](std::size_t i) {
                return weight * ((i == part ? 1 : 0) - tangent[i] * tangent[part] * inverse);
            };
            load_last_link(residuals, block.postures, {load(0), load(1)}, load(2));
        }
    }
}

/// By differences of the output on either side of each goal.
void add_rate_errors(DraftResiduals& residuals, std::size_t index) {
    constexpr double step = 1e-3;
    const Course& course = *residuals.course;
    const GoalBlock& block = course.goals[index];
    const std::span goals = std::span(course.task->goals).subspan(index * lane_count);
    const auto given = [&](std::optional<double> LinkGoal::*field, bool as_weight) {
        return Lanes::each([&](std::size_t lane) {
            const std::optional<double> value = lane < goals.size() ? goals[lane].*field : std::nullopt;
            return !value ? 0 : as_weight ? std::sqrt(goals[lane].weight) : *value;
        });
    };
    const Lanes rate_weight = given(&LinkGoal::rate, true);
    const double sense = course.draft->sense;
    auto& [before, after] = residuals.beside;
    if (total(rate_weight) == 0 ||
        !course.mover.place(sense * (block.inputs - step), &block.postures, before) ||
        !course.mover.place(sense * (block.inputs + step), &block.postures, after)) {
        return;
    }
    const auto rate_at = [&](const Postures& postures) {
        return sense * course.last_link(postures).twist.angular;
    };
    if (residuals.begin_errors(rate_weight * (rate_at(block.postures) - given(&LinkGoal::rate, false)))) {
        load_last_link(residuals, after, {}, rate_weight * (0.5 / step));
        load_last_link(residuals, before, {}, rate_weight * (-0.5 / step));
    }
    const Lanes weight = given(&LinkGoal::acceleration, true);
    if (residuals.begin_errors(weight * ((rate_at(after) - rate_at(before)) * (0.5 / step) -
                                         given(&LinkGoal::acceleration, false)))) {
        load_last_link(residuals, after, {}, weight * (1 / (step * step)));
        load_last_link(residuals, block.postures, {}, weight * (-2 / (step * step)));
        load_last_link(residuals, before, {}, weight * (1 / (step * step)));
    }
}

/// Each sample's distance from the chord between the goals on either side of it, weighted by its length of
/// curve. Without this the curve could meet every goal and still make loops between them.
void add_straying(DraftResiduals& residuals) {
    const Course& course = *residuals.course;
    const std::vector<LinkGoal>& goals = course.task->goals;
    const std::vector<double>& inputs = course.draft->inputs;
    const std::size_t chords = goals.size() - (course.task->closed ? 0 : 1);
    const double weight_per_length = straying_weight * course.step;
    std::size_t chord = 0;
    for (std::size_t block = 0; block < course.working_blocks; ++block) {
        LanePoints from;
        LanePoints to;
        Lanes band;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            double input = course.start + course.step * static_cast<double>(block * lane_count + lane);
            input = course.task->closed ? wrap_from(input, inputs.front()) : input;
            chord = input < inputs[chord] ? 0 : chord;
            while (chord + 1 < chords && inputs[chord + 1] <= input) {
                ++chord;
            }
            const Vec2 end = goals[chord + 1 < goals.size() ? chord + 1 : 0].position;
            from.x.set(lane, goals[chord].position.x);
            from.y.set(lane, goals[chord].position.y);
            to.x.set(lane, end.x);
            to.y.set(lane, end.y);
            band.set(lane, goals[chord].band);
        }
        const Postures& postures = course.samples[block];
        const LanePoints along = to - from;
        const LanePoints reach = course.traced(postures) - from;
        const LanePoints gap = reach - clamped(dot(reach, along) / (dot(along, along) + 1e-12), 0, 1) * along;
        const Lanes length = sqrt(dot(gap, gap));
        const Lanes excess = positive_part(length - band);
        if (total(excess) > 0) {
            const LanePoints velocity = course.velocity(postures);
            const Lanes weight =
                sign_of(excess) * sqrt(weight_per_length * sqrt(dot(velocity, velocity) + 0.25));
            if (residuals.begin_errors(weight * excess)) {
                load_last_link(residuals, postures, (weight / (length + 1e-300)) * gap, 0);
            }
        }
    }
}

LINKWRIGHT_WIDE void add_all_errors(DraftResiduals& residuals) {
    const Course& course = *residuals.course;
    for (std::size_t index = 0; index < course.goals.size(); ++index) {
        add_goal_errors(residuals, course.goals[index]);
        if (course.task->has_rates) {
            add_rate_errors(residuals, index);
        }
    }
    if (!course.task->timed) {
        add_straying(residuals);
    }
}

} // namespace

void add_errors(DraftResiduals& residuals) {
    add_all_errors(residuals);
}

} // namespace lw
