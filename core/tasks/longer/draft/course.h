#pragma once

#include "core/tasks/longer/draft/postures.h"

namespace lw {

/// As many goals as there are lanes, with the draft's postures at them. Spare lanes have no weight.
struct GoalBlock {
    LanePoints position;
    LanePoints rotor;
    Lanes weight;
    Lanes exact;
    Lanes inputs;
    Lanes least_change; ///< Of an input, which must not fall behind the one before.
    Postures postures{};
};

/// How a posture misses its goal, once a free input has made its best small change.
struct GoalMiss {
    LanePoints position;
    Lanes angle;
    LanePoints velocity; ///< By the input. These two are zero where the input is not free.
    Lanes spin;
    Lanes change;
};

/// A draft's motion through its goals: evenly spaced postures, and one at each goal.
struct Course {
    const FitGoals* task = nullptr;
    const Draft* draft = nullptr;
    Mover mover{};
    std::vector<Postures> samples{};
    std::size_t working_blocks =
        0; ///< Those that come first. The others are only checked against the limits.
    std::size_t sample_blocks = 0;
    double start = 0; ///< The input of the first sample.
    double step = 0;
    std::vector<GoalBlock> goals{};
    Polyline trace{}; ///< At each working sample: the traced point, and for poses the body's rotor.
    Polyline rotors{};

    void use(const FitGoals& wanted);

    /// Moves the draft, and gives each goal the nearest input that keeps the order. Each of the `passes`
    /// makes those more exact. False if it cannot be driven all the way.
    bool run(Draft& moved, std::size_t sample_count, int passes);

    const LinkState<Lanes>& last_link(const Postures& postures) const {
        return postures.links[draft->topology->last_link];
    }
    LanePoints traced(const Postures& postures) const {
        return last_link(postures).place(draft->sites[draft->traced]);
    }
    LanePoints velocity(const Postures& postures) const {
        return Lanes(draft->sense) * last_link(postures).twist.velocity_at(traced(postures));
    }
    LanePoints rotor(const Postures& postures) const {
        return turned(last_link(postures).place.turn, LanePoints(frame));
    }

    GoalMiss miss_at(const GoalBlock& block) const {
        const Postures& postures = block.postures;
        GoalMiss miss{traced(postures) - block.position, 0, {}, 0, 0};
        if (task->aim != Aim::Point) {
            const LanePoints turn = turned_back(rotor(postures), block.rotor);
            miss.angle =
                turn.y / sqrt(0.5 * abs(1 + turn.x) + 1e-12); // the chord, which grows all the way round
        }
        if (task->timed) {
            return miss;
        }
        const LanePoints along = velocity(postures);
        const Lanes spin = task->aim == Aim::Pose ? draft->sense * last_link(postures).twist.angular : 0;
        const Lanes wanted =
            -(dot(miss.position, along) + miss.angle * spin) / (dot(along, along) + spin * spin + 1e-24);
        miss.change = clamped(clamped(wanted, -1, 1), block.least_change, step);
        const Lanes is_free = 1 - sign_of(positive_part(abs(wanted - miss.change) - 1e-12));
        return {miss.position + miss.change * along, miss.angle + miss.change * spin, is_free * along,
                is_free * spin, miss.change};
    }

    Vec2 frame{1, 0}; ///< The rotor of the last link's frame as assembled.
};

} // namespace lw
