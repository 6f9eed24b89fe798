#include "core/study/study.h"
#include "core/tasks/pose_set.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {

namespace {

using testing::Contains;
using testing::HasSubstr;

struct SphereTrial {
    SkewFourBar planted;
    std::vector<Pose3> poses;
};

SphereTrial trial_of(std::size_t count, Random& random) {
    const Pose3 start{random_pose(random).rotation, {}};
    const SkewFourBar planted = plant(LoopType::Spherical, start, random);
    return {planted,
            walk(closure_of(planted), start, count, random.between(0.8, 2.5) / static_cast<double>(count))};
}

double nearest_dyad(const Solution& solution, const AxisDyad& wanted) {
    double least = infinity;
    for (const MeasuredAxisDyad& found : details_of(solution).dyads) {
        least = std::min(least, dyad_gap(found.dyad, wanted));
    }
    return least;
}

TEST(SphericalMotion, FiveOrMoreAttitudesGiveThePlantedDyadsBack) {
    Random random(1);
    for (int i = 0; i < 60; ++i) {
        const SphereTrial trial = trial_of(i % 3 == 0 ? 9 : 5, random);
        const Solution solution = solve(SphericalMotionTask{written(trial.poses)});
        EXPECT_LT(nearest_dyad(solution, trial.planted.driver), 1e-5) << i;
        EXPECT_LT(nearest_dyad(solution, trial.planted.follower), 1e-5) << i;
    }
}

TEST(SphericalMotion, PickedAxesGiveThePlantedLinkageOfThreeAndFourAttitudes) {
    Random random(2);
    for (int i = 0; i < 30; ++i) {
        const SphereTrial trial = trial_of(3 + i % 2, random);
        const Solution solution =
            solve(SphericalMotionTask{written(trial.poses),
                                      {{DyadEnd::Fixed, trial.planted.driver.fixed.along},
                                       {DyadEnd::Moving, -2 * trial.planted.follower.moving.along}}});
        EXPECT_LT(nearest_dyad(solution, trial.planted.driver), 1e-6) << i;
        EXPECT_LT(nearest_dyad(solution, trial.planted.follower), 1e-6) << i;
        // The poses were walked to without taking it apart.
        for (const Linkage& linkage : solution.linkages) {
            EXPECT_NE(linkage.verdict.defect, Defect::Circuit) << i;
        }
    }
}

TEST(SphericalMotion, ProposalsCloseTheirLoopAndPassThroughThePoses) {
    Random random(3);
    for (int i = 0; i < 24; ++i) {
        const SphereTrial trial = trial_of(2 + i % 3, random);
        const Study result = study({.task = SphericalMotionTask{written(trial.poses)}});
        const Linkage& linkage = result.solution.linkages.at(must(result.solution.chosen));
        const auto& loop = std::get<SkewFourBar>(linkage.shape);
        ASSERT_EQ(linkage.verdict.defect, Defect::None) << i;
        EXPECT_LE(std::max(loop.driver.twist, loop.follower.twist), pi / 2);
        double least_angle = infinity;
        for (const Posture& posture : result.motion.value().shown_run().samples) {
            EXPECT_LT(misfit(closure_of(loop), posture.place_of(result.motion->body)), 1e-6);
        }
        for (int step = 0; step <= 400; ++step) {
            least_angle = std::min(
                least_angle,
                result.motion->at(linkage.verdict.working_range.at(step / 400.0)).transmission.value);
        }
        EXPECT_NEAR(linkage.verdict.min_transmission, least_angle, 1e-3);
        for (std::size_t pose = 0; pose < trial.poses.size(); ++pose) {
            EXPECT_LT(pose_distance(body_at(*result.motion, linkage.verdict.visits[pose].input),
                                    trial.poses[pose], 1),
                      1e-7);
        }
    }
}

TEST(SphericalMotion, EveryPointOfTheCurvesHasAPartner) {
    Random random(4);
    const SphereTrial trial = trial_of(4, random);
    const Solution solution = solve(SphericalMotionTask{written(trial.poses)});
    const SphereCurves curves = must(details_of(solution).curves);
    ASSERT_FALSE(curves.circle.empty());
    for (const std::vector<Vec3>& curve : curves.circle) {
        for (const Vec3& axis : curve) {
            // Four points of a sphere lie on one circle just if they lie in one plane.
            const auto at = [&](std::size_t pose) {
                return trial.poses[pose].rotation(axis) - trial.poses[0].rotation(axis);
            };
            EXPECT_NEAR(dot(at(1), cross(at(2), at(3))), 0, 1e-9);
        }
    }
}

TEST(SphericalMotion, SaysWhyThereIsNoLinkage) {
    const auto turn = [](double angle) { return SpacePose{AxisAngle{{1, 2, 2}, angle}}; };
    EXPECT_THAT(solve(SphericalMotionTask{{turn(0), turn(0.4), turn(1)}}).notes,
                Contains(HasSubstr("a single hinge")));
    const Solution repeated = solve(SphericalMotionTask{{turn(1), turn(1 + full_turn)}});
    EXPECT_THAT(repeated.notes, testing::ElementsAre(HasSubstr("Pose 2 repeats pose 1"),
                                                     HasSubstr("at least two different poses")));
}

} // namespace

} // namespace lw::test
