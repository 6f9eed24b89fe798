#include "core/families/skew/skew_kinematics.h"
#include "core/io/design/design_file.h"
#include "core/study/study.h"
#include "core/tasks/motion/space/legs.h"
#include "core/tasks/pose_set.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

#include <bit>

namespace lw::test {

namespace {

using testing::Contains;
using testing::HasSubstr;

double nearest_leg(const std::vector<Leg>& legs, const Leg& wanted) {
    double least = infinity;
    for (const Leg& leg : legs) {
        least = std::min(least, leg_gap(leg, wanted));
    }
    return least;
}

const Linkage& first_of(LoopType type, const Solution& solution) {
    for (const Linkage& linkage : solution.linkages) {
        if (const auto* loop = std::get_if<SkewFourBar>(&linkage.shape);
            loop != nullptr && loop->type == type) {
            return linkage;
        }
    }
    throw std::logic_error("no linkage of this type: " + testing::PrintToString(solution.notes));
}

/// The traced motion keeps the bare constraints, and passes through the poses that it claims.
void expect_true_motion(const Design& design, const Closure& closure, const std::vector<Pose3>& poses,
                        double within) {
    const Study result = study(design);
    const Verdict& verdict = result.solution.chosen_linkage()->verdict;
    for (const Posture& posture : result.motion.value().shown_run().samples) {
        ASSERT_LT(misfit(closure, posture.place_of(result.motion->body)), within);
    }
    for (std::size_t i = 0; i < poses.size(); ++i) {
        if (verdict.reaches(verdict.visits[i])) {
            EXPECT_LT(pose_distance(body_at(*result.motion, verdict.visits[i].input), poses[i], 1), within);
        }
    }
}

std::vector<SpacePick> picks_for(const std::array<Leg, platform_legs>& legs) {
    std::vector<SpacePick> picks;
    for (const Leg& leg : legs) {
        const DyadEnd end = ball(leg, DyadEnd::Fixed) ? DyadEnd::Fixed : DyadEnd::Moving;
        picks.push_back({end, must(ball(leg, end))});
    }
    return picks;
}

TEST(SpatialMotion, SevenPosesGiveThePlantedPlatformBackWithItsPosesInOrder) {
    Random random(1);
    for (int i = 0; i < 30; ++i) {
        const Pose3 start = random_pose(random);
        const std::array legs = plant_legs(i % 2 == 0 ? "SS SS SS SS SS" : "SS ES SS SE ES", start, random);
        const std::vector<Pose3> poses = walk(closure_of(legs), start, 7, random.between(0.15, 0.3));
        const Design design{.task = SpatialMotionTask{written(poses), {}, picks_for(legs)}};
        const Solution solution = solve(design.task);
        ASSERT_FALSE(solution.linkages.empty()) << i;
        const Linkage& linkage = solution.linkages.front();
        const auto& platform = std::get<Platform>(linkage.shape);
        for (const Leg& leg : legs) {
            EXPECT_LT(nearest_leg({platform.legs.begin(), platform.legs.end()}, leg), 1e-4) << i;
        }
        EXPECT_EQ(must(linkage.circuit).order.size(), poses.size()) << i;
        const std::vector<Pose3> way = walk(closure_of(legs), start, 48, 0.04);
        const bool laps = std::any_of(way.begin() + 3, way.end(), [&](const Pose3& pose) {
            return pose_distance(pose, start, 1) < 0.04;
        });
        EXPECT_TRUE(laps || std::is_sorted(linkage.circuit->order.begin(), linkage.circuit->order.end()))
            << i;
        expect_true_motion(design, closure_of(platform.legs), poses, 1e-6);
    }
}

TEST(SpatialMotion, PlanesAndSpheresInAnyMixTakeThePlaceOfPoses) {
    Random random(2);
    for (int i = 0; i < 60; ++i) {
        const Pose3 start = random_pose(random);
        const std::array legs = plant_legs("SS SS SS SS SS", start, random);
        std::vector<JointConstraint> constraints(1 + i % 3);
        for (JointConstraint& constraint : constraints) {
            constraint.on = random.between(0, 1) < 0.5 ? DyadEnd::Fixed : DyadEnd::Moving;
            const Vec3 joint = must(ball(legs[0], constraint.on));
            const Vec3 other = random_vector(random, 2);
            constraint.surface = Plane{other, -dot(other, joint)};
            if (random.between(0, 1) < 0.5) {
                constraint.surface = Sphere{other, distance(other, joint)};
            }
        }
        const std::vector<Pose3> poses = walk(closure_of(legs), start, 7 - constraints.size(), 0.3);
        const std::vector<Leg> found = legs_through(poses, constraints, task_size(poses)).legs;
        EXPECT_LT(nearest_leg(found, legs[0]), 1e-6) << i;
    }
}

TEST(SpatialMotion, TheSearchFindsTheSameSetsOnAnyNumberOfThreadsAndTheGeneralTracerAgrees) {
    Random random(3);
    const Pose3 start = random_pose(random);
    const SpatialMotionTask task{
        written(walk(closure_of(plant_legs("SS SS SS SS SS", start, random)), start, 7, 0.3))};
    const Study result = study({.task = task}, {.threads = 3});
    const Solution alone = solve(task, {.threads = 1});
    ASSERT_EQ(alone.linkages.size(), result.solution.linkages.size());
    for (std::size_t i = 0; i < alone.linkages.size(); ++i) {
        EXPECT_EQ(alone.linkages[i].shape, result.solution.linkages[i].shape);
    }
    const Verdict& verdict = alone.linkages.at(0).verdict;
    ASSERT_EQ(verdict.defect, Defect::None);
    const Motion sketch = moved(sketch_of(result, verdict.visits[0].input).mechanism);
    for (std::size_t i = 0; i < task.poses.size(); ++i) {
        EXPECT_LT(distance(body_at(sketch, verdict.visits[i].input - verdict.visits[0].input).position,
                           task.poses[i].position),
                  1e-7);
    }
    const Motion& motion = *result.motion;
    const double input = verdict.working_range.middle();
    const Rates rates = must(motion.at(input).rates);
    EXPECT_NEAR(rates.velocity, (motion.at(input + 1e-4).output - motion.at(input - 1e-4).output) / 2e-4,
                1e-4);
    EXPECT_NEAR(
        rates.acceleration,
        (must(motion.at(input + 1e-3).rates).velocity - must(motion.at(input - 1e-3).rates).velocity) / 2e-3,
        1e-2);
}

TEST(SpatialMotion, ThreeOrMorePosesOfABennettLinkageGiveItBack) {
    Random random(4);
    for (int i = 0; i < 40; ++i) {
        const Pose3 start = random_pose(random);
        const SkewFourBar planted = plant(LoopType::Bennett, start, random);
        if (std::min(acute(planted.driver.twist), acute(planted.follower.twist)) < radians(2)) {
            continue; // nearly a parallelogram, whose pivots can be anywhere
        }
        const std::size_t count = std::array{3, 3, 5, 12}[i % 4];
        const std::vector<Pose3> poses =
            walk(closure_of(planted), start, count, 2.4 / static_cast<double>(count));
        const Solution solution = solve(SpatialMotionTask{written(poses)});
        const Linkage& linkage = first_of(LoopType::Bennett, solution);
        const auto& found = std::get<SkewFourBar>(linkage.shape);
        EXPECT_LT(
            std::min(dyad_gap(found.driver, planted.driver) + dyad_gap(found.follower, planted.follower),
                     dyad_gap(found.driver, planted.follower) + dyad_gap(found.follower, planted.driver)),
            1e-5)
            << i;
        EXPECT_EQ(linkage.verdict.defect, Defect::None) << i;
        EXPECT_LT(bennett_misfit(SkewKinematics(found).generator()), 1e-8) << i;
        expect_true_motion({.task = SpatialMotionTask{written(poses)}, .chosen = found}, closure_of(found),
                           poses, 1e-6);
    }
}

TEST(SpatialMotion, AnRcccLinkageThroughThreePosesClosesItsLoop) {
    Random random(5);
    for (int i = 0; i < 30; ++i) {
        const Pose3 start = random_pose(random);
        const SkewFourBar planted = plant(LoopType::Rccc, start, random);
        const std::vector<Pose3> poses = walk(closure_of(planted), start, 3, 0.6);
        SpatialMotionTask task{written(poses)};
        const LinkageShape proposed = first_of(LoopType::Rccc, solve(task)).shape;
        expect_true_motion({.task = task, .chosen = proposed}, closure_of(std::get<SkewFourBar>(proposed)),
                           poses, 1e-6);

        task.picks = {{DyadEnd::Fixed, planted.driver.fixed.along},
                      {DyadEnd::Fixed, planted.follower.fixed.along}};
        const Solution picked = solve(task);
        EXPECT_TRUE(std::any_of(
            details_of(picked).dyads.begin(), details_of(picked).dyads.end(),
            [&](const MeasuredAxisDyad& found) { return dyad_gap(found.dyad, planted.driver) < 1e-6; }))
            << i;
    }
}

TEST(SpatialMotion, FivePosesOfAnRcccLinkageGiveItsAxesAsCcDyads) {
    Random random(6);
    for (int i = 0; i < 20; ++i) {
        const Pose3 start = random_pose(random);
        SkewFourBar planted = plant(LoopType::Rccc, start, random);
        const std::vector<Pose3> poses = walk(closure_of(planted), start, 5, 0.5);
        if (shift_between(poses.back(), start).angle < 0.2) {
            continue; // near a dead point it only slides
        }
        const Solution solution = solve(SpatialMotionTask{written(poses)});
        planted.driver.joints = AxisJoints::CC;
        for (const AxisDyad& dyad : {planted.driver, planted.follower}) {
            EXPECT_TRUE(std::any_of(details_of(solution).dyads.begin(), details_of(solution).dyads.end(),
                                    [&](const MeasuredAxisDyad& found) {
                                        return dyad_gap(found.dyad, dyad) < 1e-5 && found.error < 1e-8;
                                    }))
                << i << testing::PrintToString(solution.notes);
        }
    }
}

TEST(SpatialMotion, PlanarAndSphericalMotionsAreRecognisedAnywhereAlsoInFourDigits) {
    Random random(7);
    for (int i = 0; i < 40; ++i) {
        const bool planar = i % 2 == 0;
        const bool rounded = i % 4 >= 2;
        std::vector<Pose3> poses;
        if (planar) {
            for (const Pose2& pose :
                 poses_along(plant(Type::RR, i % 8 == 0 ? Type::PR : Type::RR, random), 5, 2.5)) {
                poses.push_back(in_plane(pose));
            }
        } else {
            poses = walk(closure_of(plant(LoopType::Spherical, {}, random)), {}, 5, 0.5);
        }
        const Pose3 world = random_pose(random, 3);
        const Pose3 body = random_pose(random);
        SpatialMotionTask task;
        for (const Pose3& pose : poses) {
            const Pose3 placed = world * pose * body;
            const auto digits = [&](const Vec3& v) {
                return rounded
                           ? 1e-4 * Vec3{std::round(1e4 * v.x), std::round(1e4 * v.y), std::round(1e4 * v.z)}
                           : v;
            };
            const AxisAngle turn = axis_angle_of(placed.rotation);
            task.poses.push_back(
                {AxisAngle{digits(turn.axis), digits({turn.angle, 0, 0}).x}, digits(placed.position)});
        }
        const Study result = study({.task = task});
        ASSERT_EQ(details_of(result.solution).space, planar ? Space::Planar : Space::Spherical) << i;
        EXPECT_THAT(result.solution.notes,
                    Contains(HasSubstr(planar ? "a planar motion" : "a spherical motion")));
        if (!rounded) {
            const Visit& visit = result.solution.chosen_linkage()->verdict.visits[0];
            const Motion& motion = *result.motion;
            const auto run = static_cast<std::size_t>(std::countr_zero(visit.branches.to_ullong()));
            EXPECT_LT(pose_distance(motion.posture_on(run, visit.input).place_of(motion.body),
                                    task.poses[0].pose(), 1),
                      1e-6)
                << i;
            EXPECT_EQ(parse_design(format_design(result.design)).chosen.value().index(),
                      result.design.chosen->index());
        }
    }
}

TEST(SpatialMotion, SaysWhatToChange) {
    Random random(8);
    const auto notes = [&](std::size_t poses, std::size_t constraints) {
        SpatialMotionTask task;
        while (task.poses.size() < poses) {
            task.poses.push_back(written({random_pose(random)}).front());
        }
        task.constraints.resize(constraints, {DyadEnd::Fixed, Plane{}});
        return solve(task, {.preview = true}).notes;
    };
    EXPECT_THAT(notes(6, 0), Contains(HasSubstr("Add 1 pose, or the same number of planes")));
    EXPECT_THAT(notes(4, 1), Contains(HasSubstr("Add 2 poses")));
    EXPECT_THAT(notes(7, 1), Contains(HasSubstr("remove 1 constraint")));
    EXPECT_THAT(notes(5, 2), Contains(HasSubstr("one constraint repeats another")));
    EXPECT_THAT(notes(2, 0), Contains(HasSubstr("Add a third pose")));
    EXPECT_THAT(notes(9, 0), Contains(HasSubstr("errors are measured over all 9")));
}

TEST(SpatialMotion, ASavedPlatformMeetsPosesOfAnotherKind) {
    const Study saved = study(load_design(example_file("36-six-poses-and-a-plane")), {.preview = true});
    Random random(8);
    const Pose3 start{random_pose(random).rotation};
    const std::vector<Pose3> turns =
        walk(closure_of(plant(LoopType::Spherical, start, random)), start, 7, 0.2);
    const Solution spherical = solve(SphericalMotionTask{written(turns)}, {.chosen = saved.design.chosen});
    EXPECT_LT(spherical.linkages.at(0).error.max, 1e-6);

    const std::vector flat_poses{in_plane(pose_at(0, 0, 0)), in_plane(pose_at(2, 1, 20)),
                                 in_plane(pose_at(3, 3, 50))};
    EXPECT_THAT(solve(SpatialMotionTask{written(flat_poses)}, {.chosen = saved.design.chosen}).notes,
                Contains(HasSubstr("saved linkage cannot move as this task requires")));
}

TEST(SpatialMotion, TurnsAboutParallelAxesAreNotSaidToHaveNoCylindricalDyad) {
    Random random(9);
    std::vector<Pose3> poses;
    for (const Pose2& pose : poses_along(plant(Type::RR, Type::RR, random), 5, 2)) {
        poses.push_back(in_plane(pose));
        poses.back().position.z = random.between(-1, 1);
    }
    EXPECT_THAT(solve(SpatialMotionTask{written(poses)}).notes,
                Contains(HasSubstr("does not search for CC dyads")));
}

} // namespace

} // namespace lw::test
