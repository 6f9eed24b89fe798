#include "core/io/design/design_file.h"
#include "core/study/study.h"
#include "tests/support/mechanisms.h"

#include <benchmark/benchmark.h>
#include <fmt/ranges.h>
#include <malloc.h>

#include <fstream>

// Jobs of a tenth of the stated limits and of the limits themselves. Neither time nor memory may grow faster.
namespace lw::test {
namespace {

/// A figure of the process, such as VmRSS.
double megabytes_of(const std::string& name) {
    std::ifstream status("/proc/self/status");
    std::string word;
    double kilobytes = 0;
    while (status >> word && word != name + ":") {
    }
    status >> kilobytes;
    return kilobytes / 1000;
}

/// Also reports by how much the resident memory rose.
void time_and_weigh(benchmark::State& state, const std::function<void()>& job) {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5"; // forgets the earlier peak
    const double before = megabytes_of("VmRSS");
    for ([[maybe_unused]] const auto iteration : state) {
        job();
    }
    state.counters["peak_MB"] = megabytes_of("VmHWM") - before;
}

Task planar_poses(int count) {
    PlanarMotionTask task;
    for (int i = 0; i < count; ++i) {
        const double t = 2.5 * i / count;
        task.poses.push_back({{{std::cos(t), 2 * std::sin(t)}, 0.3 * std::sin(1.3 * t)}});
    }
    return task;
}

Task spherical_poses(int count) {
    SphericalMotionTask task;
    for (int i = 0; i < count; ++i) {
        const double t = 2.0 * i / count;
        task.poses.push_back({AxisAngle{{std::cos(t), std::sin(t), 1}, 0.35 + 0.5 * std::sin(1.15 * t)}});
    }
    return task;
}

Task points_of_a_path(int count) {
    PathTask task{.closed = true};
    for (int i = 0; i < count; ++i) {
        const double t = full_turn * i / count;
        task.points.push_back({{3 * std::cos(t), std::sin(t) + 0.3 * std::sin(2 * t), 0}});
    }
    return task;
}

Task minimax_best_fit(int count) {
    return FunctionTask{
        .formula = FunctionFormula{.y = "x^2/160", .x = {0, 60}, .points = static_cast<std::size_t>(count)},
        .dial_zeros = DialZeros::BestFit,
        .minimise = Objective::Minimax};
}

/// 66 loaded four-bars, each of which drives the next: 199 joints.
Task mechanism_inputs(int count) {
    SketchTask task{joined({{JointType::Revolute, "ground", "arm 0"}})};
    for (int i = 0; i < 66; ++i) {
        const std::string rod = fmt::format("rod {}", i);
        const std::string next = fmt::format("arm {}", i + 1);
        add_joints(task.mechanism,
                   {{JointType::Revolute, fmt::format("arm {}", i), rod, {40.0 * i, i == 0 ? 8.0 : 30.0, 0}},
                    {JointType::Revolute, rod, next, {40.0 * i + 41, 31, 0}},
                    {JointType::Revolute, "ground", next, {40.0 * i + 40, 0, 0}}});
    }
    task.mechanism.loads = {{.link = task.mechanism.link_named("arm 66"), .torque = 5}};
    for (int i = 0; i < count; ++i) {
        task.inputs.push_back(full_turn * i / count);
    }
    return task;
}

void at_limit(benchmark::State& state, Task (*make)(int)) {
    const Design design{.task = make(static_cast<int>(state.range(0)))};
    time_and_weigh(state, [&] {
        if (!study(design).motion) {
            state.SkipWithError("there is no linkage");
        }
    });
}

void of_rows(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK_CAPTURE(at_limit, planar_poses, planar_poses)->Apply(of_rows);
BENCHMARK_CAPTURE(at_limit, spherical_poses, spherical_poses)->Apply(of_rows);
BENCHMARK_CAPTURE(at_limit, points_of_a_path, points_of_a_path)->Apply(of_rows);
BENCHMARK_CAPTURE(at_limit, minimax_best_fit, minimax_best_fit)->Apply(of_rows);
BENCHMARK_CAPTURE(at_limit, mechanism_inputs, mechanism_inputs)
    ->Arg(400)
    ->Arg(4000)
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

/// So many megabytes of the smallest values that JSON has.
void at_limit_of_a_file(benchmark::State& state) {
    const std::string list = fmt::format("[{}]", fmt::join(std::vector<std::string>(33'333, "[]"), ","));
    const std::string text = fmt::format(
        R"({{"format": "linkwright", "version": 1, "task": {{"kind": "path", "points": [], "extra": [{}]}}}})",
        fmt::join(std::vector(10 * state.range(0), list), ","));
    time_and_weigh(state, [&] { benchmark::DoNotOptimize(parse_design(text)); });
}
BENCHMARK(at_limit_of_a_file)->Arg(5)->Arg(49)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
