#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/io/design/design_file.h"
#include "core/math/geometry/polygons.h"
#include "core/report/describe.h"
#include "core/report/facts.h"
#include "core/study/assessment.h"
#include "core/study/study.h"
#include "core/tasks/motion/nearest_design.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

Design awkward_design(const std::string& name) {
    return load_design(source("tests/data/designs/" + name + ".lkw"));
}

PlanarMotionTask lid_task() {
    return std::get<PlanarMotionTask>(awkward_design("lid-repaired").task);
}

const Linkage& chosen_in(const Solution& solution) {
    return solution.linkages.at(must(solution.chosen));
}

Pose2 body_at_pose(const Linkage& linkage, std::size_t pose) {
    return FourBarKinematics(linkage.four_bar())
        .body_at(linkage.task_branch(), linkage.verdict.visits.at(pose).input);
}

/// A rounded triangle, which a four-bar follows best with a poor transmission angle.
PathTask triangle_path() {
    PathTask path{.closed = true};
    for (int i = 0; i < 24; ++i) {
        const double t = full_turn * i / 24;
        path.points.push_back({in_plane(direction(t) + 0.3 * direction(-2 * t))});
    }
    return path;
}

TEST(Assessment, ADwellIsNotCalledExact) {
    const Solution solution = solve(FunctionTask{.points = {{radians(60), radians(100), {}, 0, 0}}});
    EXPECT_THAT(solution.notes, Contains(HasSubstr("both zero")));
    ASSERT_FALSE(solution.linkages.empty());
    for (const Linkage& linkage : solution.linkages) {
        EXPECT_FALSE(linkage.is_usable());
        EXPECT_THAT(verdict_sentence(linkage, 1, Unit::Millimetre),
                    testing::AllOf(Not(HasSubstr("exactly")), HasSubstr("is off by")));
    }
}

TEST(Assessment, APoseIsWithinItsToleranceAtTheInputThatIsReported) {
    const Design design = awkward_design("lid-repaired");
    const Solution solution = study(design).solution;
    EXPECT_EQ(chosen_in(solution).shape, design.chosen);
    for (const Linkage& linkage : solution.linkages) {
        EXPECT_NEAR(degrees(wrap_near(body_at_pose(linkage, 2).angle)), 95, 1e-4);
        EXPECT_NEAR(distance(body_at_pose(linkage, 2).position, {-20, 285}),
                    linkage.verdict.visits[2].shift.position, 1e-9);
        const Interval range = linkage.verdict.working_range;
        EXPECT_NEAR(
            wrap_near(linkage.verdict.visits[2].input - (linkage.verdict.sense > 0 ? range.high : range.low)),
            0, 1e-9);
    }
}

TEST(Assessment, WithinTheTolerancesTheLinkageThatTransmitsIsChosen) {
    const Solution solution = solve(lid_task());
    EXPECT_TRUE(chosen_in(solution).is_usable());
    EXPECT_GT(degrees(chosen_in(solution).verdict.min_transmission), 40);
}

TEST(Assessment, ARepairHoldsThePickedPivots) {
    PlanarMotionTask task = lid_task();
    const FourBar earlier = chosen_in(solve(task)).four_bar();
    const Vec2 moved = std::get<RRDyad>(earlier.driver).fixed + Vec2{4, -3};
    const Vec2 held = std::get<RRDyad>(earlier.follower).fixed;
    task.picks = {{DyadEnd::Fixed, moved}, {DyadEnd::Fixed, held}};
    for (const SolveOptions& options :
         {SolveOptions{}, SolveOptions{.chosen = earlier, .keep = Keep::Follow, .preview = true}}) {
        const Linkage linkage = chosen_in(solve(task, options));
        const std::array pivots{std::get<RRDyad>(linkage.four_bar().driver).fixed,
                                std::get<RRDyad>(linkage.four_bar().follower).fixed};
        EXPECT_LT(std::min(distance(pivots[0], moved) + distance(pivots[1], held),
                           distance(pivots[1], moved) + distance(pivots[0], held)),
                  0.01);
        EXPECT_FALSE(linkage.shortfalls.misses_task);
    }
}

TEST(Assessment, TheVerdictNamesThePoseThatIsMissedAndNotOneThatMayMoveFurther) {
    PlanarMotionTask task = lid_task();
    const Solution solution = solve(task);
    task.poses[0].pose = {task.poses[0].pose.position, radians(8)};
    Linkage linkage = driven_through(task, chosen_in(solution).shape);
    assess(linkage, task, solution.size, 0);
    EXPECT_THAT(verdict_sentence(linkage, solution.size, Unit::Millimetre),
                testing::StartsWith("It misses pose 1 by "));
}

TEST(Assessment, AGuideLiesInTheRegionAndTheNoteAgreesWithTheList) {
    PlanarMotionTask task = lid_task();
    task.poses.erase(task.poses.begin() + 1);
    const Solution solution = solve(task);
    EXPECT_LT(chosen_in(solution).error.max, 1e-4);
    EXPECT_THAT(solution.notes, Not(Contains(HasSubstr("was found for the exact poses"))));

    // A slider that runs from inside the frame to above it.
    const Vec2 pin{30, -10};
    const Vec2 from = task.poses[0].pose.to_world(pin);
    const Vec2 to = task.poses[1].pose.to_world(pin);
    ASSERT_FALSE(region_holds(task.require.fixed_region, in_plane(to), false));
    task.require.max_length = task.require.max_ratio = std::nullopt;
    const FourBar sliding{chosen_in(solution).four_bar().driver, PRDyad{{from, unit(to - from)}, pin}};
    EXPECT_EQ(chosen_in(solve(task, {.chosen = sliding})).shortfalls.missed, Requirement::FixedRegion);
}

TEST(Assessment, LinkagesThatMissEveryPoseAreNotCounted) {
    const Solution solution = study(awkward_design("sphere-seven")).solution;
    ASSERT_GE(solution.linkages.size(), 3U);
    for (const Linkage& linkage : solution.linkages) {
        EXPECT_EQ(usability_words(linkage), "misses the poses");
    }
    EXPECT_THAT(solution.notes, Not(Contains(HasSubstr("keeps the transmission"))));
}

TEST(Assessment, TheListLeadsWithTheLeastErrorAndTheChoiceKeepsTheLimit) {
    for (const double limit : {30.0, 40.0}) {
        const Solution solution =
            study({.task = triangle_path(), .transmission_limit = radians(limit)}).solution;
        const Linkage& first = solution.linkages.at(0);
        EXPECT_LT(degrees(first.verdict.min_transmission), limit);
        EXPECT_EQ(first.shortfalls.under_limit, radians(limit));
        EXPECT_GE(degrees(chosen_in(solution).verdict.min_transmission), limit);
        EXPECT_LT(first.error.rms, chosen_in(solution).error.rms);
        EXPECT_THAT(solution.notes, Contains(HasSubstr("The proposed linkage keeps it at")));
    }
}

TEST(Assessment, AFollowedLinkageDoesNotGiveUpItsTransmission) {
    PathTask task = triangle_path();
    LinkageShape shape = chosen_in(solve(task)).shape;
    for (int step = 0; step < 10; ++step) {
        task.points[3].position.x += 0.01;
        const Linkage followed =
            chosen_in(solve(task, {.chosen = shape, .keep = Keep::Follow, .preview = true}));
        EXPECT_GT(degrees(followed.verdict.min_transmission), 39.9);
        shape = followed.shape;
    }
}

TEST(Assessment, ARequiredAngleIsTheOneLimit) {
    Design design{.task = triangle_path()};
    requirements_of(design.task)->min_transmission = radians(30);
    const Solution solution = study(design).solution;
    ASSERT_FALSE(solution.linkages.empty());
    for (const Linkage& linkage : solution.linkages) {
        EXPECT_THAT(verdict_sentence(linkage, solution.size, design.unit),
                    Not(HasSubstr("below your limit")));
    }
    design.set_least_transmission(radians(35));
    EXPECT_EQ(requirements_of(design.task)->min_transmission, radians(35));
}

TEST(Assessment, TheLeastAngleIsRoundedAlikeEverywhere) {
    Linkage linkage = chosen_in(solve(lid_task()));
    linkage.verdict.min_transmission = radians(49.47);
    EXPECT_THAT(verdict_sentence(linkage, 1, Unit::Millimetre), HasSubstr("49.4°"));
    EXPECT_THAT(facts(linkage, linkage.verdict.branch, 1, Unit::Millimetre),
                Contains(testing::Field(&Fact::value, "49.4°")));
}

TEST(Assessment, ARepeatedRowCountsOnceInTheError) {
    const auto expect_no_change = [](auto task, auto rows) {
        const Linkage before = chosen_in(solve(task));
        ASSERT_GT(before.error.rms, 1e-6);
        (task.*rows).insert((task.*rows).begin() + 2, 3, (task.*rows)[1]);
        const Linkage after = driven_through(task, before.shape);
        // A pose's error holds the task's size, which all rows have a share in.
        EXPECT_NEAR(after.error.rms, before.error.rms, 5e-3 * before.error.rms);
        EXPECT_EQ(after.verdict.visits.size(), before.verdict.visits.size() + 3);
    };
    expect_no_change(triangle_path(), &PathTask::points);
    expect_no_change(
        std::get<PlanarMotionTask>(load_design(example_file("42-landing-gear-eleven-poses")).task),
        &PlanarMotionTask::poses);
    expect_no_change(FunctionTask{.points = {{0.5, 1}, {0.8, 1.1}, {1.1, 1.35}, {1.4, 1.5}, {1.7, 1.8}}},
                     &FunctionTask::points);
}

TEST(Assessment, TheNearestDesignMovesTheOutlineLeast) {
    PlanarMotionTask task = lid_task();
    const auto outline_shift = [&](const UsableDesign<PlanarMotionTask>& found) {
        double squares = 0;
        for (std::size_t i = 0; i < task.poses.size(); ++i) {
            for (const Vec2 corner : task.body) {
                squares += squared_norm(found.task.poses[i].pose.to_world(corner) -
                                        task.poses[i].pose.to_world(corner));
            }
        }
        return std::sqrt(squares);
    };
    PlanarMotionTask bare = task;
    bare.body.clear();
    const UsableDesign found = must(nearest_usable_design(task));
    EXPECT_LT(outline_shift(found), 0.6 * outline_shift(must(nearest_usable_design(bare))));
    EXPECT_TRUE(chosen_in(solve(found.task, {.chosen = found.linkage})).is_usable());
}

TEST(Assessment, ThousandsOfPosesAreMeasuredAsAFewAre) {
    const FourBar planted = FourBarTask{{100, 35, 110, 80}, Vec2{60, 45}}.linkage();
    const FourBarKinematics kinematics(planted);
    PlanarMotionTask task;
    for (int i = 0; i < 5003; ++i) {
        // With a jump, which no even share of the way between two sampled poses would find.
        task.poses.push_back(
            {kinematics.body_at(kinematics.branches()[0], 5 - i * 6e-4 - (i > 2504 ? 1 : 0))});
        task.poses.back().pose.position.x += i == 4001 ? 0.5 : 0;
    }
    const Linkage linkage = driven_through(task, planted);
    EXPECT_EQ(linkage.verdict.sense, -1);
    EXPECT_NEAR(linkage.verdict.visits[2503].input, 5 - 2503 * 6e-4, 1e-6);
    EXPECT_NEAR(linkage.verdict.visits[2507].input, 4 - 2507 * 6e-4, 1e-6);
    EXPECT_LT(linkage.error.max, 0.51);
    task.poses[4001].pose.position.x -= 0.5; // which put it out of order
    EXPECT_LT(solve(task).linkages.at(0).error.rms, 1e-6);
}

TEST(Assessment, TheMinimaxOfManyPointsIsThatOfFewer) {
    const auto worst_of = [](std::size_t points) {
        return solve(FunctionTask{.formula = FunctionFormula{.y = "x^2/160", .x = {0, 60}, .points = points},
                                  .dial_zeros = DialZeros::BestCondition,
                                  .minimise = Objective::Minimax})
            .linkages.at(0)
            .error.max;
    };
    EXPECT_NEAR(worst_of(3000) / worst_of(900), 1, 0.02);
}

} // namespace
} // namespace lw::test
