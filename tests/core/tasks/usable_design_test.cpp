#include "core/families/skew/skew_kinematics.h"
#include "core/io/design/design_file.h"
#include "core/study/study.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/nearest_design.h"
#include "core/tasks/motion/solution_map.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {

namespace {

using testing::Contains;
using testing::HasSubstr;

struct FitTrial {
    FourBar linkage;
    std::vector<Pose2> poses;
};

/// Poses of a crank that turns fully with a transmission angle over 15°.
FitTrial crank_trial(Type follower, std::size_t count, Random& random) {
    while (true) {
        const Planted planted = plant(Type::RR, follower, random);
        const Circuit circuit = walk(planted.linkage, planted.start);
        const double share = random.between(0.4, 0.95);
        std::vector<Pose2> poses;
        for (std::size_t i = 0; i < count; ++i) {
            poses.push_back(circuit.poses[static_cast<std::size_t>(
                share * static_cast<double>(i * circuit.poses.size()) / static_cast<double>(count))]);
        }
        const std::optional<Linkage> linkage = measure(planted.linkage, PoseSet(poses));
        if (circuit.closed && circuit.poses.size() > 3 * count && linkage &&
            linkage->type.driver == Swing::Crank && linkage->verdict.min_transmission > radians(15)) {
            return {planted.linkage, poses};
        }
    }
}

bool works(const Solution& solution) {
    return !solution.linkages.empty() && solution.linkages.front().verdict.defect == Defect::None;
}

PlanarMotionTask landing_gear() {
    return std::get<PlanarMotionTask>(load_design(example_file("05-landing-gear")).task);
}

TEST(ManyPoses, ThoseOfAFourBarGiveThatFourBarBack) {
    Random random(1);
    for (int i = 0; i < 16; ++i) {
        const FitTrial trial =
            crank_trial(i % 2 == 0 ? Type::RR : Type::PR, std::array{6, 7, 20, 100}[i / 4], random);
        const Solution solution = solve(task_of(trial.poses));
        ASSERT_TRUE(works(solution)) << i;
        const FourBar& found = solution.linkages.front().four_bar();
        const auto gap = [&](const FourBar& one) {
            return dyad_gap(one.driver, trial.linkage.driver) +
                   dyad_gap(one.follower, trial.linkage.follower);
        };
        EXPECT_LT(std::min(gap(found), gap(found.swapped())), 1e-5) << i;
        // Exact poses may draw every start into the same two hollows.
        EXPECT_GE(solution.linkages.size(), 2U) << i;
    }
}

TEST(ManyPoses, ABodyThatSpinsIsSaidToBeBeyondAFourBar) {
    const auto notes_for = [](double swing) {
        std::vector<Pose2> poses(60);
        for (std::size_t i = 0; i < poses.size(); ++i) {
            const double gone = full_turn * static_cast<double>(i) / 60;
            poses[i] = {{40 * std::cos(gone), 45 * std::sin(gone)}, swing * std::sin(gone / 2)};
        }
        return solve(task_of(poses), {.preview = true}).notes;
    };
    EXPECT_THAT(notes_for(25), Contains(HasSubstr("turns through 1432°")));
    EXPECT_THAT(notes_for(radians(25)), testing::Not(Contains(HasSubstr("turns through"))));
}

TEST(ManyPoses, ThoseOfNoFourBarGiveSeveralThatDiffer) {
    const Solution solution = solve(load_design(example_file("42-landing-gear-eleven-poses")).task);
    ASSERT_GE(solution.linkages.size(), 4U);
    for (std::size_t i = 1; i < solution.linkages.size(); ++i) {
        for (std::size_t k = 0; k < i; ++k) {
            const FourBar& a = solution.linkages[i].four_bar();
            const FourBar& b = solution.linkages[k].four_bar();
            EXPECT_GT(dyad_gap(a.driver, b.driver) + dyad_gap(a.follower, b.follower), 0.1 * solution.size);
        }
    }
}

TEST(ManyPoses, TheErrorIsThatOfTheLinkageWalkedAnotherWayAndNoWorseThanThePlantedOnes) {
    Random random(2);
    for (int i = 0; i < 6; ++i) {
        FitTrial trial = crank_trial(Type::RR, 12, random);
        for (Pose2& pose : trial.poses) {
            pose = {pose.position + Vec2{random.between(-0.03, 0.03), random.between(-0.03, 0.03)},
                    pose.angle + random.between(-0.03, 0.03)};
        }
        const Study result = study({.task = task_of(trial.poses)});
        EXPECT_LE(result.solution.linkages.at(0).error.rms,
                  must(measure(trial.linkage, PoseSet(trial.poses))).error.rms)
            << i;
        const Linkage& best = result.solution.linkages.at(must(result.solution.chosen));
        for (std::size_t pose = 0; pose < trial.poses.size(); ++pose) {
            const Pose2 body = flat(body_at(must(result.motion), best.verdict.visits[pose].input));
            EXPECT_LT(std::abs(misfit(best.four_bar().driver, body)) +
                          std::abs(misfit(best.four_bar().follower, body)),
                      1e-9);
            EXPECT_NEAR(pose_distance(body, trial.poses[pose], result.solution.size),
                        best.verdict.visits[pose].error, 1e-9);
        }
    }
}

TEST(ManyPoses, ExactAndHeavyPosesAreMetMoreCloselyOnAnyNumberOfThreads) {
    Random random(3);
    PlanarMotionTask task = task_of(crank_trial(Type::RR, 9, random).poses);
    task.poses[4].pose.position += {0.1, 0.1};
    const auto error_at = [&](std::size_t pose) {
        return solve(task).linkages.at(0).verdict.visits[pose].error;
    };
    const double plain = error_at(4);
    task.poses[4].importance.weight = 30;
    EXPECT_LT(error_at(4), plain / 2);
    task.poses[0].importance.exact = task.poses[8].importance.exact = true;
    EXPECT_LT(error_at(0) + error_at(8), 1e-6);

    const Solution one = solve(task, {.threads = 1});
    const Solution many = solve(task, {.threads = 5});
    ASSERT_EQ(one.linkages.size(), many.linkages.size());
    for (std::size_t i = 0; i < one.linkages.size(); ++i) {
        EXPECT_EQ(one.linkages[i].shape, many.linkages[i].shape);
    }
}

TEST(ManyPoses, ASphericalFitIsNoWorseThanThePlantedLinkage) {
    Random random(4);
    for (int found = 0; found < 5;) {
        const SkewFourBar planted = plant(LoopType::Spherical, {}, random);
        SphericalMotionTask task{written(walk(closure_of(planted), {}, 10, 0.25))};
        const Linkage own = driven_through(task, planted);
        if (own.verdict.defect != Defect::None || own.verdict.min_transmission < radians(15) ||
            link_ratio(SkewKinematics(planted).generator()) > 10) {
            continue;
        }
        ++found;
        for (SpacePose& pose : task.poses) {
            pose.attitude =
                quaternion_of(rotation_by(random_vector(random, 0.02)) * rotation_of(pose.attitude));
        }
        const Solution solution = solve(task);
        ASSERT_TRUE(works(solution));
        EXPECT_LE(solution.linkages.front().error.rms, driven_through(task, planted).error.rms);
    }
}

TEST(Repair, DisturbedPosesGetAWorkingLinkageWithinTheirTolerances) {
    constexpr int trials = 100;
    Random random(5);
    int repaired = 0;
    int defective = 0;
    for (int i = 0; i < trials; ++i) {
        PlanarMotionTask task = task_of(crank_trial(i % 4 == 0 ? Type::PR : Type::RR, 5, random).poses);
        const PoseTolerance allowed{random.between(0.02, 0.15) * task_size(task.plain_poses()),
                                    radians(random.between(1, 6))};
        for (TaskPose& entry : task.poses) {
            const double out = random.between(0.5, 0.98) * allowed.position;
            entry.pose.position += out * direction(random.between(0, full_turn));
            entry.pose.angle = entry.pose.angle + random.between(-0.98, 0.98) * allowed.angle;
        }
        defective += works(solve(task)) ? 0 : 1;
        std::for_each(task.poses.begin(), task.poses.end(),
                      [&](TaskPose& entry) { entry.importance.tolerance = allowed; });
        const Solution solution = solve(task);
        repaired += works(solution) ? 1 : 0;
        for (const Visit& visit :
             works(solution) ? solution.linkages.front().verdict.visits : std::vector<Visit>{}) {
            EXPECT_LE(visit.shift.position, allowed.position * 1.001);
            EXPECT_LE(visit.shift.angle, allowed.angle * 1.001);
        }
    }
    EXPECT_GE(repaired, 98);
    EXPECT_GE(defective, 15);
}

TEST(Repair, TheNearestWorkingDesignOfTheLandingGearWorksAsItStands) {
    PlanarMotionTask task = landing_gear();
    ASSERT_FALSE(works(solve(task)));
    task.poses.front().importance.exact = true;
    const UsableDesign design = must(nearest_usable_design(task));
    const Solution solution = solve(design.task);
    ASSERT_TRUE(works(solution));
    EXPECT_LT(solution.linkages.front().error.max, 1e-5 * solution.size);
    EXPECT_EQ(design.task.poses.front(), task.poses.front());
    EXPECT_LT(design.largest_shift.position, 0.1 * solution.size);
}

TEST(Requirements, SteerTheSearchIntoSmallRegions) {
    Random random(6);
    for (int i = 0; i < 12; ++i) {
        const FitTrial trial = crank_trial(Type::RR, std::array{2, 3, 4, 9}[i % 4], random);
        const Vec2 a = must(pivot(trial.linkage.driver, DyadEnd::Fixed));
        const Vec2 b = must(pivot(trial.linkage.follower, DyadEnd::Fixed));
        const Vec2 along = 0.03 * unit(b - a);
        PlanarMotionTask task = task_of(trial.poses);
        task.require = {.input_crank = true,
                        .max_length = 6,
                        .fixed_region = {in_plane(a - along - perp(along)), in_plane(b + along - perp(along)),
                                         in_plane(b + along + perp(along)),
                                         in_plane(a - along + perp(along))}};
        const Solution solution = solve(task);
        ASSERT_TRUE(works(solution)) << i;
        EXPECT_LT(solution.linkages.front().error.max, 1e-5) << i;
        for (const Linkage& linkage : solution.linkages) {
            EXPECT_EQ(linkage.type.driver, Swing::Crank);
            for (const Dyad* dyad : {&linkage.four_bar().driver, &linkage.four_bar().follower}) {
                EXPECT_LE(std::abs(cross(pivot(*dyad, DyadEnd::Fixed).value_or(a) - a, unit(along))), 0.03);
            }
        }
    }
}

TEST(Requirements, TheOneThatRulesOutMostIsNamed) {
    PlanarMotionTask task = std::get<PlanarMotionTask>(load_design(example_file("04-five-poses")).task);
    task.require = {.min_transmission = radians(1), .max_length = 1e-3};
    const Solution solution = solve(task);
    EXPECT_THAT(solution.linkages, testing::IsEmpty());
    EXPECT_THAT(solution.notes, Contains(HasSubstr("is the greatest length. Relax it first")));
}

TEST(SolutionMap, AgreesWithTheLinkagesMeasuredInFull) {
    Random random(7);
    int working = 0;
    for (int i = 0; i < 12; ++i) {
        const Requirements require =
            i % 3 == 0
                ? Requirements{.input_crank = i % 2 == 0, .min_transmission = radians(20), .max_ratio = 6}
                : Requirements{};
        Task task = task_of(crank_trial(Type::RR, 4, random).poses);
        if (i % 2 == 1) {
            task = SphericalMotionTask{
                written(walk(closure_of(plant(LoopType::Spherical, {}, random)), {}, 4, 0.5))};
        }
        *requirements_of(task) = require;
        const SolutionMap map = must(solution_map(solve(task), 24));
        int disagreements = 0;
        for (std::size_t cell = 0; cell < map.cells.size(); ++cell) {
            const PairJudge::Pins& driver = map.dyads[cell % 24];
            const PairJudge::Pins& follower = map.dyads[cell / 24];
            const Solution measured = driver.allowed && follower.allowed
                                          ? measure_on(task, map.judge.linkage_on(driver, follower))
                                          : Solution{};
            const Linkage* linkage = measured.chosen_linkage();
            const PairJudge::Outcome& outcome = map.cells[cell];
            if (linkage == nullptr ||
                (linkage->verdict.defect != Defect::None && outcome.defect != Defect::None)) {
                continue;
            }
            working += outcome.works() ? 1 : 0;
            const bool agrees = outcome.defect == linkage->verdict.defect &&
                                outcome.allowed == misses_of(*linkage, require).none() &&
                                outcome.driver_turns == (linkage->type.driver == Swing::Crank) &&
                                outcome.follower_turns == (linkage->type.follower == Swing::Crank) &&
                                std::abs(outcome.min_transmission - linkage->verdict.min_transmission) < 0.02;
            disagreements += agrees ? 0 : 1;
        }
        // The map's dyads lie on a polyline, so a pair on the edge of a defect may fall either way.
        EXPECT_LE(disagreements, 5) << i;
    }
    EXPECT_GT(working, 500);
}

} // namespace

} // namespace lw::test
