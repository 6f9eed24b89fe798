#include "core/format/json.h"
#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/mechanism/chain/continuation.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

/// From the sketch to 360 postures with their velocities and accelerations.
void mechanism_trace_jansen(benchmark::State& state) {
    const Mechanism walker = jansen_walker(static_cast<int>(state.range(0)));
    for ([[maybe_unused]] const auto iteration : state) {
        const Chain chain(walker);
        const Motion motion = motion_along(walker, chain, follow(chain, chain.assembled(), 0, 0, {}), 360);
        if (!motion.shown_branch().closed()) {
            state.SkipWithError("the crank did not go round");
        }
    }
}
BENCHMARK(mechanism_trace_jansen)->Arg(1)->Arg(10)->Unit(benchmark::kMillisecond);

/// A whole study: the motion, the masses from the outlines, the forces over the cycle and their summary.
void machine_jansen_cycle(benchmark::State& state) {
    Mechanism leg = example_mechanism("22-jansen");
    leg.density = 2700;
    leg.gravity = {0, -9.81};
    leg.speed = full_turn;
    leg.loads = {{leg.tracers[0].link, flat(leg.tracers[0].point), {0, 40}}};
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["peak_torque"] =
            must(must(study({.task = SketchTask{leg}}).summary).forces).drivers[0].peak_effort();
    }
}
BENCHMARK(machine_jansen_cycle)->Unit(benchmark::kMillisecond);

/// The counter is the relative error of the crank's angle at the end.
void machine_andrews(benchmark::State& state) {
    const Json file = Json::parse(read_file(source("tests/data/cases/machine/dynamics-andrews.json")));
    const Design design = parse_design(file["design"].dump());
    for ([[maybe_unused]] const auto iteration : state) {
        const double angle = degrees(study(design).solution.get<SketchDetails>().postures.at(0).travels[0]);
        state.counters["error"] = std::abs(angle / file["expect"]["postures"][0]["input"].get<double>() - 1);
    }
}
BENCHMARK(machine_andrews)->Unit(benchmark::kMillisecond);

void machine_example(benchmark::State& state, const char* name) {
    const Design design = example_design(name);
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(study(design));
    }
}
BENCHMARK_CAPTURE(machine_example, strut_fit, "54-lid-with-strut")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(machine_example, excavator, "57-excavator")->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
