#include "core/study/study.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/pose_set.h"
#include "tests/support/planted.h"

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

struct Trial {
    Planted planted;
    std::vector<Pose2> poses;
};

/// 4R linkages, slider-cranks and swinging blocks, with poses both close together and far apart.
std::vector<Trial> trials(std::size_t count, std::size_t poses) {
    constexpr std::array followers{Type::RR, Type::RR, Type::PR, Type::RP};
    Random random(1);
    std::vector<Trial> made;
    while (made.size() < count) {
        const Planted planted = plant(Type::RR, followers[made.size() % followers.size()], random);
        made.push_back({planted, poses_along(planted, poses, random.between(0.5, 4))});
    }
    return made;
}

/// From poses to typed and dimensioned dyads. `found` is the share of planted dyads among them.
void planar_five_pose_dyads(benchmark::State& state) {
    static const std::vector<Trial> tasks = trials(5000, 5);
    std::size_t next = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const std::vector<Pose2>& poses = tasks[next++ % tasks.size()].poses;
        benchmark::DoNotOptimize(five_pose_dyads(poses, task_size(poses)));
    }
    double found = 0;
    for (const Trial& trial : tasks) {
        const std::vector<Dyad> dyads = five_pose_dyads(trial.poses, task_size(trial.poses)).dyads;
        for (const Dyad& planted : {trial.planted.linkage.driver, trial.planted.linkage.follower}) {
            found += std::any_of(dyads.begin(), dyads.end(),
                                 [&](const Dyad& dyad) { return dyad_gap(dyad, planted) < 1e-4; })
                         ? 1
                         : 0;
        }
    }
    state.counters["found"] = found / static_cast<double>(2 * tasks.size());
}
BENCHMARK(planar_five_pose_dyads)->Unit(benchmark::kMicrosecond);

/// The whole engine for so many poses: curves, proposals, verdicts and the chosen linkage's motion.
void planar_study(benchmark::State& state) {
    const std::vector<Trial> tasks = trials(100, static_cast<std::size_t>(state.range(0)));
    std::size_t next = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(study({.task = task_of(tasks[next++ % tasks.size()].poses)}));
    }
}
BENCHMARK(planar_study)->DenseRange(2, 5)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace lw::test
