#include "core/io/design/design_file.h"
#include "core/study/study.h"
#include "core/tasks/motion/solution_map.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>

namespace lw::test {

namespace {

void solution_map_256(benchmark::State& state, const std::string& name) {
    const Study result = study(example_design(name));
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(solution_map(result.solution, 256));
    }
}
BENCHMARK_CAPTURE(solution_map_256, planar, "01-transfer")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solution_map_256, spherical, "30-spherical-four-poses")->Unit(benchmark::kMillisecond);

/// Poses of a smooth motion that no four-bar makes.
void pose_fit(benchmark::State& state) {
    PlanarMotionTask task;
    for (int i = 0; i < state.range(0); ++i) {
        const double t = 5.0 * i / static_cast<double>(state.range(0));
        task.poses.push_back(
            {{{2 * std::cos(t) + 0.2 * std::sin(2 * t), std::sin(t)}, 0.4 * std::sin(t + 1) + 0.05 * t}});
    }
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["rms"] = solve(task).linkages.at(0).error.rms;
    }
}
BENCHMARK(pose_fit)->Arg(20)->Arg(100)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond)->UseRealTime();

void repair(benchmark::State& state) {
    const Task task = example_design("41-landing-gear-repaired").task;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(solve(task));
    }
}
BENCHMARK(repair)->Unit(benchmark::kMillisecond)->UseRealTime();

} // namespace

} // namespace lw::test
