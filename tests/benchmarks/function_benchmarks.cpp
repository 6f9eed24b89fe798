#include "core/synthesis/solve.h"

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

/// The quadratic of Angeles and Bai's table 3.6, at their dial zeros.
FunctionTask quadratic(Family family, int count) {
    const bool planar = family == Family::Planar;
    FunctionTask task{.linkage = family,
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
void function_structural_fit(benchmark::State& state, Family family) {
    time_solve(state, quadratic(family, 100));
}
BENCHMARK_CAPTURE(function_structural_fit, planar, Family::Planar)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(function_structural_fit, spherical, Family::Spherical)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(function_structural_fit, rccc, Family::Rccc)->Unit(benchmark::kMillisecond);

void function_best_fit_zeros(benchmark::State& state, Family family) {
    FunctionTask task = quadratic(family, 40);
    task.dial_zeros = DialZeros::BestFit;
    task.require = {.min_transmission = radians(30), .max_ratio = 10};
    time_solve(state, task);
}
BENCHMARK_CAPTURE(function_best_fit_zeros, planar, Family::Planar)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(function_best_fit_zeros, spherical, Family::Spherical)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
