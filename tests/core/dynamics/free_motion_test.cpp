#include "core/study/study.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

#include <thread>

namespace lw::test {
namespace {

using testing::HasSubstr;

/// A point of 1 kg, level with its pivot and 250 mm from it.
SketchTask level_pendulum() {
    SketchTask task{.mechanism = joined({{JointType::Revolute, "ground", "arm"}}), .release = Release{}};
    task.mechanism.masses = {{1, 1, Vec2{250, 0}, 0}};
    task.mechanism.gravity = {0, -9.81};
    return task;
}

/// From the level to the bottom: the complete elliptic integral K at 45°.
const double quarter_period = 1.8540746773013719 * std::sqrt(0.25 / 9.81);

TEST(FreeMotion, APendulumHasThePeriodOfItsEllipticIntegral) {
    SketchTask task = level_pendulum();
    task.times = {quarter_period, 6 * quarter_period};
    const SketchDetails details = details_of(task);
    EXPECT_NEAR(details.postures.at(0).travels[0], -pi / 2, 1e-7);
    EXPECT_NEAR(details.postures.at(1).travels[0], -pi, 1e-7);
    EXPECT_NEAR(norm(must(details.forces.at(0)).reactions[0].force), 3 * 9.81, 1e-5);
}

TEST(FreeMotion, ItComesToRestAtAStopThatPushesBackAndLeavesOneThatCannot) {
    SketchTask task = level_pendulum();
    task.mechanism.joints[0].limits = {-pi / 2, 0};
    task.mechanism.loads = {{.link = 1, .torque = -1e-3}};
    const SketchDetails stopped = details_of(task);
    EXPECT_NEAR(must(stopped.rest), quarter_period, 1e-5);
    const Energy end = stopped.cycle.energy_at(must(stopped.motion).shown_branch().inputs.high);
    EXPECT_EQ(end.kinetic, 0);
    EXPECT_NEAR(end.work, -9.81 * 0.25, 1e-7);

    task.mechanism.joints[0].limits = {-2, 0};
    task.mechanism.loads.clear();
    task.times = {3};
    const SketchDetails swinging = details_of(task);
    EXPECT_FALSE(swinging.rest);
    const Energy late = swinging.cycle.energy_at(3);
    EXPECT_NEAR(late.kinetic + late.potential, -9.81 * 0.25 * std::sin(2), 1e-7);
}

TEST(FreeMotion, FrictionStopsABlockWhereItsWorkEqualsTheEnergy) {
    SketchTask task{.mechanism = joined({{JointType::Prismatic, "ground", "block", {}, {1, 0, 0}}}),
                    .times = {2},
                    .release = Release{1000}};
    task.mechanism.masses = {{1, 2, Vec2{}, 0}};
    task.mechanism.loads = {{.link = 1, .force = {0, 4}, .opposes = true}};
    const SketchDetails details = details_of(task);
    EXPECT_NEAR(must(details.rest), 0.5, 1e-8);
    EXPECT_NEAR(details.postures.at(0).travels[0], 250, 1e-6);
}

TEST(FreeMotion, ATripleRockerFallsThroughTheDeadPointsOfItsDriverAndKeepsItsEnergy) {
    SketchTask task{.mechanism = pinned_four_bar({}, {40, 70}, {120, 80}, {150, 0}),
                    .duration = 4,
                    .release = Release{12}};
    task.mechanism.density = 7850;
    task.mechanism.gravity = {0, -9.81};
    const SketchDetails details = details_of(task);
    const Interval range = details.kinematics->motion().shown_branch().inputs;
    ASSERT_EQ(details.kinematics->motion().shown_branch().dead_points().size(), 2U);
    const Summary summary = must(details.summary);
    EXPECT_NEAR(summary.travels[0].low, range.low, 2e-3);
    EXPECT_NEAR(summary.travels[0].high, range.high, 2e-3);
    EXPECT_LT(must(summary.energy_error), 1e-6 * details.cycle.energy_at(0).kinetic);
    const Motion motion = must(details.motion);
    for (const Posture& posture : motion.shown_run().samples) {
        EXPECT_LT(joint_misfit(task.mechanism, posture), 1e-6);
    }
}

TEST(FreeMotion, ABrakeActsOnEveryPassHoweverShortItIs) {
    SketchTask task = level_pendulum();
    task.mechanism.gravity = {};
    task.mechanism.loads = {{.link = 1, .torque = 1000, .opposes = true, .during = Interval{1.7, 1.72}}};
    task.release = Release{10};
    task.times = {2};
    const SketchDetails details = details_of(task);
    const double passes = std::ceil((details.postures.at(0).travels[0] - 1.72) / full_turn);
    EXPECT_NEAR(details.cycle.energy_at(2).work, -0.02 * passes, 1e-5);
}

TEST(FreeMotion, AStopThatARockerOnlyJustReachesStillStopsIt) {
    SketchTask task{
        .mechanism = pinned_four_bar({}, {10, 20}, {70, 50}, {80, 0}), .duration = 1, .release = Release{30}};
    task.mechanism.masses = {{task.mechanism.joints[0].second, 1, Vec2{}, 1e5}};
    task.mechanism.joints[3].limits = {-3, must(details_of({task.mechanism}).summary).travels[3].high - 1e-4};
    const SketchDetails details = details_of(task);
    EXPECT_NEAR(must(details.summary).travels[0].high,
                details.kinematics->motion().shown_branch().inputs.high, 1e-3);

    task.release.reset();
    task.mechanism.driver.reset();
    task.mechanism.drivers = {{0, Law::Linear, {{0, 0}, {1, 600}}}};
    EXPECT_NEAR(must(details_of(task).summary).travels[0].high,
                details.kinematics->motion().shown_branch().inputs.high, 1e-3);
}

TEST(FreeMotion, WithoutInertiaItSaysSoAndCanStillBeMovedByHand) {
    SketchTask task = level_pendulum();
    task.mechanism.masses.clear();
    task.times = {1};
    const Solution solution = solve(task);
    EXPECT_THAT(solution.notes.back(), HasSubstr("nothing that moves has any inertia"));
    EXPECT_TRUE(solution.get<SketchDetails>().postures.empty());
    EXPECT_TRUE(must(solution.get<SketchDetails>().motion).shown_branch().closed());
}

TEST(FreeMotion, ALongOneIsCancelled) {
    SketchTask task = level_pendulum();
    task.duration = 3600;
    task.release = Release{1e4};
    std::stop_source source;
    const std::jthread canceller([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        source.request_stop();
    });
    const Solution solution = solve(task, {.stop = source.get_token()});
    EXPECT_TRUE(solution.linkages.at(0).lack);
}

} // namespace
} // namespace lw::test
