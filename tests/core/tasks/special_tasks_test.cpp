#include "core/study/study.h"
#include "tests/support/planted.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

std::vector<Pose2> sampled(std::size_t count, const std::function<Pose2(double)>& motion) {
    std::vector<Pose2> poses;
    for (std::size_t i = 0; i < count; ++i) {
        const auto t = static_cast<double>(i);
        poses.push_back(motion(0.3 + 0.4 * t + 0.02 * t * t));
    }
    return poses;
}

Pose2 trammel(double t) {
    return pose_through({0.4, -0.2}, 2 * direction(t), -t);
}

std::vector<std::string> dyad_types(const Solution& solution) {
    std::vector<std::string> types;
    for (const MeasuredDyad& measured : solution.get<PlanarMotionDetails>().dyads) {
        types.emplace_back(type_name(measured.dyad));
    }
    return types;
}

/// Solves the poses as they are and far from the origin, and expects a working member of the named family.
Solution expect_family(const std::vector<Pose2>& poses, const std::string& explanation,
                       double within = 1e-7) {
    Solution solution;
    for (const double shift : {1e5, 0.0}) {
        std::vector<Pose2> shifted = poses;
        for (Pose2& pose : shifted) {
            pose.position += {shift, shift};
        }
        solution = solve(task_of(shifted));
        SCOPED_TRACE(testing::Message() << poses.size() << " poses, shift " << shift);
        EXPECT_THAT(solution.notes, Contains(HasSubstr(explanation)));
        const Linkage& best = solution.linkages.at(0);
        EXPECT_EQ(best.verdict.defect, Defect::None);
        EXPECT_LT(best.error.max, within);
        for (const Pose2& pose : shifted) {
            EXPECT_LT(
                std::hypot(misfit(best.four_bar().driver, pose), misfit(best.four_bar().follower, pose)),
                within);
        }
    }
    return solution;
}

TEST(SpecialTasks, TooFewPosesSayWhatIsMissing) {
    for (const std::size_t count : {0, 1, 3}) {
        const Solution solution = solve(task_of(std::vector(count, pose_at(1, 2, 30))));
        EXPECT_TRUE(solution.linkages.empty());
        EXPECT_THAT(solution.notes, Contains(HasSubstr("at least two different poses")));
    }
}

TEST(SpecialTasks, ARepeatedPoseCountsOnce) {
    const Solution solution =
        expect_family({pose_at(0, 0, 0), pose_at(2, 1, 20), pose_at(2, 1, 380), pose_at(3, 3, 50)},
                      "Pose 3 repeats pose 2");
    EXPECT_EQ(solution.get<PlanarMotionDetails>().freedom, PivotFreedom::Plane);
}

TEST(SpecialTasks, TranslationOnACircleGivesParallelogramsAndACrossSlide) {
    for (const std::size_t count : {3, 4, 5, 6}) {
        const Solution solution = expect_family(sampled(count,
                                                        [](double t) {
                                                            return Pose2{2 * direction(t), 0.5};
                                                        }),
                                                "translation along a circle");
        EXPECT_TRUE(
            std::any_of(solution.linkages.begin(), solution.linkages.end(), [](const Linkage& linkage) {
                return title(linkage) == "Double-crank" && linkage.type.grashof == Grashof::ChangePoint &&
                       linkage.verdict.defect == Defect::None;
            }));
        EXPECT_THAT(dyad_types(solution), Contains("PP"));
    }
}

TEST(SpecialTasks, TranslationOnALineGivesSliders) {
    for (const std::size_t count : {3, 5}) {
        EXPECT_THAT(dyad_types(expect_family(sampled(count,
                                                     [](double t) {
                                                         return Pose2{{t, 2 * t}, 0.5};
                                                     }),
                                             "translation along a line")),
                    Contains("PR"));
    }
}

TEST(SpecialTasks, AnyOtherTranslationHasOnlyItsCrossSlide) {
    const Solution solution = solve(task_of(sampled(5, [](double t) { return Pose2{{t, t * t}, 0.5}; })));
    EXPECT_TRUE(solution.linkages.empty());
    EXPECT_EQ(dyad_types(solution), std::vector<std::string>{"PP"});
    EXPECT_THAT(solution.notes, Contains(HasSubstr("neither a circle nor a line")));
}

TEST(SpecialTasks, OneFixedPoleIsNamed) {
    for (const std::size_t count : {3, 4, 5}) {
        expect_family(sampled(count,
                              [](double t) {
                                  return pose_through({1, 2}, {3, 4}, t);
                              }),
                      "one fixed pole");
        expect_family(sampled(count, [](double t) { return Pose2{{3, 4}, t}; }), "one fixed pole");
    }
    EXPECT_THAT(solve(task_of(sampled(3,
                                      [](double t) {
                                          return pose_through({1, 2}, {3, 4}, t);
                                      })))
                    .notes,
                Contains(HasSubstr("(3, 4)")));
}

TEST(SpecialTasks, TrammelMotionAndItsInverseGiveTheirFamilies) {
    for (const std::size_t count : {4, 5}) {
        EXPECT_THAT(dyad_types(expect_family(sampled(count, trammel), "is trammel motion")), Contains("PR"));
        EXPECT_THAT(dyad_types(expect_family(sampled(count, [](double t) { return trammel(t).inverse(); }),
                                             "Oldham")),
                    Contains("RP"));
    }
}

TEST(SpecialTasks, TrammelMotionIsRecognisedInARoundedTable) {
    const auto rounded = [](double t) {
        const Pose2 pose = trammel(t);
        return pose_at(std::round(1e4 * pose.position.x) / 1e4, std::round(1e4 * pose.position.y) / 1e4,
                       std::round(1e4 * degrees(pose.angle)) / 1e4);
    };
    expect_family(sampled(5, rounded), "is trammel motion", 1e-3);
}

TEST(SpecialTasks, PlantedDoubleSlidersComeBackWhenTheirPinsArePicked) {
    Random random(12);
    for (int trial = 0; trial < 20; ++trial) {
        const Type type = trial % 2 == 0 ? Type::PR : Type::RP;
        const DyadEnd pinned = trial % 2 == 0 ? DyadEnd::Moving : DyadEnd::Fixed;
        const Planted planted = plant(type, type, random);
        PlanarMotionTask task = task_of(poses_along(planted, 5, 3));
        task.picks = {{pinned, must(pivot(planted.linkage.driver, pinned))},
                      {pinned, must(pivot(planted.linkage.follower, pinned))}};
        const Solution solution = solve(task);
        const auto& picked = solution.get<PlanarMotionDetails>().picked;
        EXPECT_LT(dyad_gap(must(picked.at(0)), planted.linkage.driver), 1e-6) << "trial " << trial;
        EXPECT_LT(dyad_gap(must(picked.at(1)), planted.linkage.follower), 1e-6) << "trial " << trial;
    }
}

TEST(SpecialTasks, FivePosesWithOnlyTwoAnglesKeepTheirIsolatedDyads) {
    const RRDyad crank{{1, -1}, {0.5, 0.7}, 2};
    std::vector<Pose2> poses;
    poses.reserve(5);
    for (int i = 0; i < 5; ++i) {
        poses.push_back(pose_through(crank.moving, crank.fixed + 2 * direction(0.5 * i + 0.03 * i * i),
                                     i < 3 ? 0 : pi / 2));
    }
    const Solution solution = solve(task_of(poses));
    const std::vector<MeasuredDyad>& dyads = solution.get<PlanarMotionDetails>().dyads;
    ASSERT_EQ(dyads.size(), 2U); // the link to the last two poses can lie on either side of their chord
    EXPECT_LT(dyad_gap(dyads[0].dyad, crank), 1e-8);
    for (const Pose2& pose : poses) {
        EXPECT_NEAR(misfit(dyads[1].dyad, pose), 0, 1e-10);
    }
}

TEST(SpecialTasks, FourOfFivePosesAboutOnePoleLeaveAFamily) {
    std::vector<Pose2> poses = sampled(4, [](double t) { return pose_through({1, 2}, {3, 4}, t); });
    poses.push_back(pose_at(6, 6, 170));
    const Solution solution = solve(task_of(poses));
    EXPECT_THAT(solution.notes, Contains(HasSubstr("family of dyads")));
    ASSERT_GT(dyad_types(solution).size(), 1U);
    for (const MeasuredDyad& measured : solution.get<PlanarMotionDetails>().dyads) {
        EXPECT_LT(measured.error, 1e-8);
    }
}

const FourBarDetails& postures_of(const Solution& solution) {
    return solution.get<FourBarDetails>();
}

TEST(FourBarTask, TheFoldedKiteSaysThatItsOutputIsFree) {
    const Solution solution = solve(FourBarTask{{1, 1, 2, 2}, std::nullopt, {0, pi}});
    const std::vector<FourBarPosture>& postures = postures_of(solution).postures;
    ASSERT_EQ(postures.size(), 4U);
    EXPECT_TRUE(postures[0].output_free);
    EXPECT_FALSE(postures[2].output_free);
    EXPECT_NEAR(std::abs(degrees(postures[2].output)), 120, 1e-9);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("output is free")));
}

TEST(FourBarTask, ADeadPointHasOnePostureAndBeyondItNone) {
    const Solution solution = solve(FourBarTask{{4, 3, 3, 2}, std::nullopt, {pi / 2, 2}});
    ASSERT_EQ(postures_of(solution).postures.size(), 1U);
    EXPECT_NEAR(postures_of(solution).postures[0].output, angle_of({-4, 3}), 1e-7);
    EXPECT_EQ(postures_of(solution).postures[0].rates, std::nullopt);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("cannot be assembled at an input of 114.59")));
}

TEST(FourBarTask, AParallelogramIsTakenOpenRatherThanCrossed) {
    for (const FourBarPosture& posture :
         FourBarDetails(postures_of(solve(FourBarTask{{2, 1, 2, 1}, std::nullopt, {0, pi}}))).postures) {
        EXPECT_NEAR(must(posture.rates).velocity, 1, 1e-7);
    }
}

TEST(FourBarTask, LinksThatCannotMeetAreNamed) {
    EXPECT_THAT(solve(FourBarTask{{1, 1, 9, 1}}).notes,
                Contains(HasSubstr("coupler link (9) is longer than")));
    EXPECT_THAT(solve(FourBarTask{{3, 1, 1, 1}}).notes, Contains(HasSubstr("cannot move")));
}

TEST(SpecialTasks, OneStrayPoseAmongManySpoilsATrammelMotion) {
    std::vector<Pose2> poses;
    poses.reserve(100);
    for (int i = 0; i < 100; ++i) {
        poses.push_back(trammel(0.02 * i));
    }
    EXPECT_THAT(solve(task_of(poses)).notes, Contains(HasSubstr("trammel")));
    poses[2].position.x += 0.02;
    EXPECT_THAT(solve(task_of(poses)).notes, testing::Not(Contains(HasSubstr("trammel"))));
}

} // namespace
} // namespace lw::test
