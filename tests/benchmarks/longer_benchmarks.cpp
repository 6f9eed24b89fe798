#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/study/study.h"
#include "tests/support/outlines.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>

#include <chrono>

namespace lw::test {
namespace {

/// Each iteration is one outline. The counters are means: the rms error in task sizes, and the time until the
/// first linkage of more than four links is shown.
void longer_outlines(benchmark::State& state) {
    std::size_t count = 0;
    double errors = 0;
    std::chrono::duration<double, std::milli> waits{};
    for ([[maybe_unused]] const auto iteration : state) {
        const auto start = std::chrono::steady_clock::now();
        bool shown = false;
        const auto note_first = [&](const Solution& so_far) {
            if (!so_far.linkages.empty() && link_count(so_far.linkages.front().shape) > 4 &&
                !std::exchange(shown, true)) {
                waits += std::chrono::steady_clock::now() - start;
            }
        };
        const Solution solution =
            solve(outline_task(outline_names.at(count++), state.range(0)), {.on_provisional = note_first});
        errors += solution.linkages.at(0).error.rms / solution.size;
    }
    state.counters["rms"] = errors / static_cast<double>(count);
    state.counters["first_ms"] = waits.count() / static_cast<double>(count);
}
BENCHMARK(longer_outlines)
    ->Arg(4)
    ->Arg(6)
    ->Arg(8)
    ->Arg(14)
    ->Iterations(outline_names.size())
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

void longer_points(benchmark::State& state) {
    const PathTask task = outline_task("heart", 10, state.range(0));
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["rms"] = solve(task).linkages.at(0).error.rms;
    }
}
BENCHMARK(longer_points)->Arg(100)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond)->UseRealTime();

void every_four_bar_through(benchmark::State& state, const std::string& name) {
    const Json file = parse_json(read_file(source("tests/data/cases/path/" + name + ".json")));
    const PathTask task = std::get<PathTask>(parse_design(compact_text(file["design"])).task);
    Polyline points;
    Polyline pivots;
    std::ranges::transform(task.points, std::back_inserter(points),
                           [](const PathPoint& point) { return flat(point.position); });
    std::ranges::transform(task.fixed_pivots, std::back_inserter(pivots),
                           [](const Vec3& pivot) { return flat(pivot); });
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["lost"] = static_cast<double>(every_four_bar(points, pivots, {}).lost);
    }
}
BENCHMARK_CAPTURE(every_four_bar_through, nine, "nine-oval")->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(every_four_bar_through, five, "exact-five-and-pivots")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

} // namespace
} // namespace lw::test
