#include "core/io/design_file.h"
#include "core/synthesis/solve.h"
#include "core/synthesis/space/legs.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>

namespace lw::test {

namespace {

/// From poses to typed and dimensioned legs. `found` is the share of planted legs among them.
void spatial_seven_pose_dyads(benchmark::State& state) {
    struct Trial {
        std::array<Leg, platform_legs> legs;
        std::vector<Pose3> poses;
    };
    static const std::vector<Trial> trials = [] {
        Random random(1);
        std::vector<Trial> made;
        while (made.size() < 4000) {
            const Pose3 start = random_pose(random);
            const std::array legs =
                plant_legs(made.size() % 4 == 0 ? "SS SS SS ES SE" : "SS SS SS SS SS", start, random);
            made.push_back({legs, walk(closure_of(legs), start, 7, random.between(0.08, 0.5))});
        }
        return made;
    }();
    std::size_t next = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const std::vector<Pose3>& poses = trials[next++ % trials.size()].poses;
        benchmark::DoNotOptimize(legs_through(poses, {}, task_size(poses)));
    }
    double found = 0;
    for (const Trial& trial : trials) {
        const std::vector<Leg> legs = legs_through(trial.poses, {}, task_size(trial.poses)).legs;
        for (const Leg& planted : trial.legs) {
            found += std::any_of(legs.begin(), legs.end(),
                                 [&](const Leg& leg) { return leg_gap(leg, planted) < 1e-3; })
                         ? 1
                         : 0;
        }
    }
    state.counters["found"] = found / static_cast<double>(platform_legs * trials.size());
}
BENCHMARK(spatial_seven_pose_dyads)->Unit(benchmark::kMicrosecond);

/// All 15,504 sets of twenty legs.
void platform_search(benchmark::State& state) {
    const Task task = load_design(source("resources/examples/34-twenty-legs.lkw")).task;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(solve(task));
    }
}
BENCHMARK(platform_search)->Unit(benchmark::kMillisecond)->UseRealTime();

} // namespace

} // namespace lw::test
