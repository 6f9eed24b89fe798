#include "core/study/building.h"
#include "render/exporter.h"
#include "tests/support/mechanisms.h"
#include "tests/support/outlines.h"

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

void time_stacking(benchmark::State& state, const Design& design) {
    const Study solved = study(design);
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["layers"] =
            static_cast<double>(stacking_of(design, solved.motion.value()).stack.count);
    }
    state.counters["links"] = static_cast<double>(solved.motion.value().mechanism.links.size());
}

void building_stack_jansen(benchmark::State& state) {
    time_stacking(state, example_design("22-jansen"));
}
BENCHMARK(building_stack_jansen)->Unit(benchmark::kMillisecond);

/// The arrow takes all fourteen links. Without `buildable` there may be no order, and the time then
/// includes the search for a cure.
void building_stack_fourteen_links(benchmark::State& state) {
    PathTask task = outline_task("arrow", 14);
    task.require.buildable = state.range(0) != 0;
    time_stacking(state, {.task = task});
}
BENCHMARK(building_stack_fourteen_links)->Arg(1)->Arg(0)->Iterations(10)->Unit(benchmark::kMillisecond);

/// Once, so that loading Open CASCADE counts.
void building_step_jansen(benchmark::State& state) {
    const Study leg = study(example_design("22-jansen"));
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(encode(leg, {Subject::Assembly, Format::Step}));
    }
}
BENCHMARK(building_step_jansen)->Iterations(1)->Unit(benchmark::kMillisecond);

void building_search_chest(benchmark::State& state) {
    Design design = example_design("59-chest");
    design.chosen.reset();
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["linkages"] = static_cast<double>(study(design).solution.linkages.size());
    }
}
BENCHMARK(building_search_chest)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
