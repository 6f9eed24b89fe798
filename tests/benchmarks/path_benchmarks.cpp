#include "core/families/four_bar/batch_postures.h"
#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/study/study.h"
#include "tests/support/planted_paths.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>

namespace lw::test {

namespace {

Task case_named(const std::string& name) {
    const Json file = parse_json(read_file(source("tests/data/cases/path/path-" + name + ".json")));
    return parse_design(compact_text(file["design"])).task;
}

/// The first argument is 1 for the first linkage that is shown, and 0 for the final answer.
void path_case(benchmark::State& state, const std::string& name) {
    const Task task = case_named(name);
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["sum_squares"] =
            solve(task, {.preview = state.range(0) == 1}).linkages.at(0).error.sum_squares;
    }
}

void first_and_final(benchmark::internal::Benchmark* cases) {
    cases->ArgName("first")->Arg(1)->Arg(0)->Unit(benchmark::kMillisecond)->UseRealTime();
}
BENCHMARK_CAPTURE(path_case, eighteen_timed, "eighteen-timed")->Apply(first_and_final);
BENCHMARK_CAPTURE(path_case, ellipse, "ellipse")->Apply(first_and_final);
BENCHMARK_CAPTURE(path_case, figure_eight, "figure-eight")->Apply(first_and_final);
BENCHMARK_CAPTURE(path_case, five_timed, "five-timed")->Apply(first_and_final);
BENCHMARK_CAPTURE(path_case, line_six, "line-six")->Apply(first_and_final);

/// A closed curve that no four-bar traces.
void path_points(benchmark::State& state) {
    PathTask task{.closed = true};
    for (int i = 0; i < state.range(0); ++i) {
        const double t = full_turn * i / static_cast<double>(state.range(0));
        task.points.push_back(
            {{2 * std::cos(t) + 0.3 * std::sin(2 * t), std::sin(t) + 0.2 * std::cos(3 * t), 0}});
    }
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["rms"] = solve(task).linkages.at(0).error.rms;
    }
}
BENCHMARK(path_points)->Arg(100)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond)->UseRealTime();

/// `recovered` is the share of planted curves that are met to 1e-6 of their size.
void path_recovery(benchmark::State& state) {
    Random random(2);
    double recovered = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const Solution solution = solve(crank_rocker_path(random).task);
        recovered += solution.linkages.at(0).error.max < 1e-6 * solution.size ? 1 : 0;
    }
    state.counters["recovered"] = {recovered, benchmark::Counter::kAvgIterations};
}
BENCHMARK(path_recovery)->Iterations(200)->Unit(benchmark::kMillisecond)->UseRealTime();

void batch_four_bar_postures(benchmark::State& state) {
    constexpr std::size_t count = 128;
    Columns inputs(count);
    Columns couplers(count);
    Columns traced(count);
    for (std::size_t i = 0; i < count; ++i) {
        inputs.x[i] = std::cos(static_cast<double>(i));
        inputs.y[i] = std::sin(static_cast<double>(i));
    }
    for ([[maybe_unused]] const auto iteration : state) {
        batch_postures({.crank = 0.3, .coupler = 1.1, .rocker = 0.8, .tracer = {0.5, 0.4}}, inputs, couplers,
                       traced);
        benchmark::ClobberMemory();
    }
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(count));
}
BENCHMARK(batch_four_bar_postures);

} // namespace

} // namespace lw::test
