#include "core/mechanism/chain/continuation.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "tests/support/mechanisms.h"

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

/// From the sketch to 360 postures with their velocities and accelerations.
void mechanism_trace_jansen(benchmark::State& state) {
    const Mechanism walker = jansen_walker(static_cast<int>(state.range(0)));
    for ([[maybe_unused]] const auto iteration : state) {
        const Chain chain(walker);
        const Motion motion = motion_along(walker, chain, follow(chain, 0, 0, {}), 360);
        if (!motion.shown_branch().closed()) {
            state.SkipWithError("the crank did not go round");
        }
    }
}
BENCHMARK(mechanism_trace_jansen)->Arg(1)->Arg(10)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
