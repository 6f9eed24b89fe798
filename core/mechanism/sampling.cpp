#include "core/mechanism/sampling.h"

namespace lw {
namespace {

/// About the largest angle through which any link turns.
double largest_turn(const Posture& from, const Posture& to) {
    double square = 0;
    for (std::size_t link = 0; link < from.links.size(); ++link) {
        const Rotation3& a = from.links[link].rotation;
        const Rotation3& b = to.links[link].rotation;
        square = std::max(square, 3 - dot(a.x, b.x) - dot(a.y, b.y) - dot(a.z, b.z));
    }
    return std::sqrt(square);
}

void measure_strokes(Motion& motion) {
    // A block's stroke is along its guide, and a sleeve's along its rod.
    const double sense = motion.mechanism.is_planar() ? -1 : 1;
    for (Joint& joint : motion.mechanism.joints) {
        if (joint.type == JointType::Revolute && joint.offset == 0) {
            continue;
        }
        for (const Posture& posture : motion.shown_run().samples) {
            const JointPlace place = posture.place_of(joint);
            joint.stroke.include(sense * dot(place.on_first - place.on_second, place.axis));
        }
    }
}

/// Links turn fast near a change point, where their paths would otherwise show corners.
void fill_in_quick_stretches(Motion& motion, std::size_t run) {
    constexpr int most_halvings = 7;
    std::vector<Posture>& samples = motion.runs[run].samples;
    const double most_turn = 3 * full_turn / static_cast<double>(samples.size());
    const std::size_t most_samples = 3 * samples.size();
    for (int halving = 0; halving < most_halvings && samples.size() < most_samples; ++halving) {
        const std::size_t before = samples.size();
        for (std::size_t i = 1; i < before; ++i) {
            if (largest_turn(samples[i - 1], samples[i]) > most_turn) {
                Posture middle = motion.posture_on(run, (samples[i - 1].input + samples[i].input) / 2);
                middle.output = motion.output_travel == Travel::Turn
                                    ? wrap_near(middle.output, samples[i].output)
                                    : middle.output;
                samples.push_back(std::move(middle));
            }
        }
        if (samples.size() == before) {
            return;
        }
        std::inplace_merge(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(before),
                           samples.end(),
                           [](const Posture& a, const Posture& b) { return a.input < b.input; });
    }
}

} // namespace

void sample_runs(Motion& motion, int steps) {
    for (std::size_t index = 0; index < motion.runs.size(); ++index) {
        Run& run = motion.runs[index];
        // The others are only thin lines, and a platform may have dozens.
        const int count = index == motion.shown
                              ? steps
                              : std::max(steps / std::max(static_cast<int>(motion.runs.size()), 2), 1);
        for (int step = run.samples.empty() ? 0 : count + 1; step <= count; ++step) {
            Posture posture =
                motion.posture_on(index, evenly_along(run.branch, static_cast<double>(step) / count));
            if (step > 0 && motion.output_travel == Travel::Turn) {
                posture.output = wrap_near(posture.output, run.samples.back().output);
            }
            run.samples.push_back(std::move(posture));
        }
        fill_in_quick_stretches(motion, index);
    }
    measure_strokes(motion);
}

Motion within(const Motion& motion, Interval inputs, int steps) {
    Motion part{.mechanism = motion.mechanism,
                .traced = motion.traced,
                .body = motion.body,
                .input_travel = motion.input_travel,
                .output_travel = motion.output_travel,
                .runs = {inputs == motion.shown_branch().inputs
                             ? motion.shown_run()
                             : Run{{inputs, BranchEnd::Unbounded, BranchEnd::Unbounded}}},
                .resting = inputs.clamp(motion.resting),
                .sense = motion.sense,
                .posture_on = [on = motion.posture_on, run = motion.shown](
                                  std::size_t /*run*/, double input) { return on(run, input); }};
    if (part.shown_run().samples.empty()) {
        sample_runs(part, steps);
    }
    return part;
}

} // namespace lw
