#include "core/study/study.h"

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

/// The quadratic of Angeles and Bai's table 3.6, at their dial zeros.
FunctionTask quadratic(Space space, int count) {
    const bool planar = space == Space::Planar;
    FunctionTask task{.linkage = space,
                      .input_zero = radians(planar ? 117.4593 : 42.7696),
                      .output_zero = radians(planar ? 89.402 : 88.8964)};
    for (int i = 0; i < count; ++i) {
        const double input = 60.0 * i / count;
        task.points.push_back({radians(input), radians(input * input / 160), input / 30});
    }
    return task;
}

void time_solve(benchmark::State& state, const FunctionTask& task) {
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(solve(task));
    }
    state.counters["rms_degrees"] = degrees(solve(task).linkages.at(0).error.rms);
}

/// From 100 points to a measured linkage.
void function_structural_fit(benchmark::State& state, Space space) {
    time_solve(state, quadratic(space, 100));
}
BENCHMARK_CAPTURE(function_structural_fit, planar, Space::Planar)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(function_structural_fit, spherical, Space::Spherical)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(function_structural_fit, rccc, Space::Spatial)->Unit(benchmark::kMillisecond);

void function_best_fit_zeros(benchmark::State& state, Space space) {
    FunctionTask task = quadratic(space, 40);
    task.dial_zeros = DialZeros::BestFit;
    task.require = {.min_transmission = radians(30), .max_ratio = 10};
    time_solve(state, task);
}
BENCHMARK_CAPTURE(function_best_fit_zeros, planar, Space::Planar)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(function_best_fit_zeros, spherical, Space::Spherical)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
