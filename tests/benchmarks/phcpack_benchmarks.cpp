#include "core/tasks/motion/dyad_derivation.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/motion/space/legs.h"
#include "core/tasks/pose_set.h"
#include "tests/support/planted.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <chrono>
#include <sstream>

namespace lw::test {

namespace {

struct Contest {
    Matrix equations;
    std::vector<std::string_view> terms;
    double planted = 0; ///< The unknown `a` of one root.
    std::function<void()> ours;
};

std::string system_text(const Contest& contest) {
    std::string text = fmt::format("{}\n", contest.equations.rows());
    for (std::size_t i = 0; i < contest.equations.entries.size(); ++i) {
        const std::size_t column = i % contest.equations.columns;
        text += fmt::format("{:+.17E}{}{}", contest.equations.entries[i], contest.terms[column],
                            column + 1 == contest.equations.columns ? ";\n" : "\n");
    }
    return text;
}

bool lists_root(const std::string& output, double planted) {
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(" a :") && std::abs(std::strtod(line.c_str() + 4, nullptr) - planted) < 1e-4) {
            return true;
        }
    }
    return false;
}

/// Each iteration gives one task to `phc -b`, as a whole process, and then to our solver.
void against_phcpack(benchmark::State& state, const std::function<Contest(Random&)>& draw) {
    using Clock = std::chrono::steady_clock;
    constexpr int repeats = 200;
    const Workbench bench;
    Random random(1);
    std::chrono::duration<double> theirs{};
    std::chrono::duration<double> ours{};
    double found = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const Contest contest = draw(random);
        bench.write("in", system_text(contest));
        std::filesystem::remove(bench.path("roots"));
        const Clock::time_point start = Clock::now();
        if (bench.run("exec phc -b -0 in roots").exit_code != 0) {
            state.SkipWithError("phc, of the package phcpack, did not run");
            return;
        }
        const Clock::time_point middle = Clock::now();
        for (int i = 0; i < repeats; ++i) {
            contest.ours();
        }
        ours += (Clock::now() - middle) / repeats;
        theirs += middle - start;
        state.SetIterationTime(std::chrono::duration<double>(middle - start).count());
        found += lists_root(bench.read("roots"), contest.planted) ? 1 : 0;
    }
    state.counters["times_as_fast"] = theirs / ours;
    state.counters["phc_found"] = found / static_cast<double>(state.iterations());
}

Contest five_poses(Random& random) {
    const Planted planted = plant(Type::RR, Type::RR, random);
    const std::vector<Pose2> poses = poses_along(planted, 5, random.between(0.5, 4));
    return {dyad_matrix(poses),
            {"*(a*x+b*y)", "*(b*x-a*y)", "*a", "*b", "*x", "*y", ""},
            std::get<RRDyad>(planted.linkage.driver).fixed.x,
            [poses] { benchmark::DoNotOptimize(five_pose_dyads(poses, task_size(poses))); }};
}

Contest seven_poses(Random& random) {
    const Pose3 start = random_pose(random);
    const std::array legs = plant_legs("SS SS SS SS SS", start, random);
    const std::vector<Pose3> poses = walk(closure_of(legs), start, 7, random.between(0.08, 0.5));
    return {dyad_matrix(poses, true),
            {"*a*x", "*a*y", "*a*z", "*b*x", "*b*y", "*b*z", "*c*x", "*c*y", "*c*z", "*a", "*b", "*c", "*x",
             "*y", "*z", ""},
            std::get<SSLeg>(legs[0]).fixed.x,
            [poses] { benchmark::DoNotOptimize(legs_through(poses, {}, task_size(poses))); }};
}

BENCHMARK_CAPTURE(against_phcpack, planar_five_pose_dyads, five_poses)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond)
    ->Iterations(40);
BENCHMARK_CAPTURE(against_phcpack, spatial_seven_pose_dyads, seven_poses)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond)
    ->Iterations(20);

} // namespace

} // namespace lw::test
