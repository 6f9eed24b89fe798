#include "core/io/design/design_file.h"
#include "core/study/study.h"
#include "core/tasks/motion/space/legs.h"
#include "core/tasks/pose_set.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>

namespace lw::test {

namespace {

struct PlatformTrial {
    std::array<Leg, platform_legs> legs;
    std::vector<Pose3> poses;

    /// A platform that can hardly move comes back over its own steps, and gives nearly the same pose twice.
    bool repeats_a_pose() const {
        return std::any_of(poses.begin(), poses.end(), [&](const Pose3& pose) {
            return std::any_of(poses.data(), &pose, [&](const Pose3& earlier) {
                return std::hypot(distance(pose.position, earlier.position),
                                  shift_between(pose, earlier).angle) < 1e-3;
            });
        });
    }

    double found() const {
        const std::vector<Leg> roots = legs_through(poses, {}, task_size(poses)).legs;
        return static_cast<double>(std::count_if(legs.begin(), legs.end(), [&](const Leg& planted) {
            return std::any_of(roots.begin(), roots.end(),
                               [&](const Leg& leg) { return leg_gap(leg, planted) < 1e-3; });
        }));
    }
};

std::vector<PlatformTrial> platform_trials(Interval strides) {
    Random random(1);
    std::vector<PlatformTrial> made;
    while (made.size() < 4000) {
        const Pose3 start = random_pose(random);
        const std::array legs =
            plant_legs(made.size() % 4 == 0 ? "SS SS SS ES SE" : "SS SS SS SS SS", start, random);
        made.push_back({legs, walk(closure_of(legs), start, 7, random.between(strides.low, strides.high))});
    }
    return made;
}

/// From poses to typed and dimensioned legs. Of the 20,000 planted legs, `missed` are not among them, and
/// `missed_with_repeats` of those belong to the `tasks_with_repeats`.
void spatial_seven_pose_dyads(benchmark::State& state, Interval strides) {
    const std::vector<PlatformTrial> tasks = platform_trials(strides);
    std::size_t next = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const std::vector<Pose3>& poses = tasks[next++ % tasks.size()].poses;
        benchmark::DoNotOptimize(legs_through(poses, {}, task_size(poses)));
    }
    for (const PlatformTrial& trial : tasks) {
        const double missed = platform_legs - trial.found();
        state.counters["missed"].value += missed;
        state.counters["missed_with_repeats"].value += trial.repeats_a_pose() ? missed : 0;
        state.counters["tasks_with_repeats"].value += trial.repeats_a_pose() ? 1 : 0;
    }
}
BENCHMARK_CAPTURE(spatial_seven_pose_dyads, usual, Interval{0.08, 0.5})
    ->Unit(benchmark::kMillisecond)
    ->Iterations(4000);
BENCHMARK_CAPTURE(spatial_seven_pose_dyads, close, Interval{0.04, 0.08})
    ->Unit(benchmark::kMillisecond)
    ->Iterations(4000);
BENCHMARK_CAPTURE(spatial_seven_pose_dyads, closer, Interval{0.02, 0.04})
    ->Unit(benchmark::kMillisecond)
    ->Iterations(4000);

/// All 15,504 sets of twenty legs.
void platform_search(benchmark::State& state) {
    const Task task = load_design(example_file("34-twenty-legs")).task;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(solve(task));
    }
}
BENCHMARK(platform_search)->Unit(benchmark::kMillisecond)->UseRealTime();

} // namespace

} // namespace lw::test
