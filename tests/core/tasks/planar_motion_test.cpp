#include "core/study/study.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/motion/planar/loci.h"
#include "tests/support/planted.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

const PlanarMotionDetails& details(const Solution& solution) {
    return solution.get<PlanarMotionDetails>();
}

double gap_to_nearest(const std::vector<Dyad>& dyads, const Dyad& planted) {
    double least = infinity;
    for (const Dyad& dyad : dyads) {
        least = std::min(least, dyad_gap(dyad, planted));
    }
    return least;
}

std::vector<Dyad> dyads_of(const Solution& solution) {
    std::vector<Dyad> dyads;
    for (const MeasuredDyad& measured : details(solution).dyads) {
        dyads.push_back(measured.dyad);
    }
    return dyads;
}

std::vector<Pose2> first_poses(std::size_t count) {
    const std::vector<Pose2> poses{pose_at(3.67, 0.6457, -77.5362), pose_at(2.7965, 1.564, -56.6879),
                                   pose_at(2.5562, 1.7066, -35.2713), pose_at(3.7451, 1.1415, -38.6715),
                                   pose_at(4.5797, 0.5694, -63.1693)};
    return {poses.begin(), poses.begin() + static_cast<std::ptrdiff_t>(count)};
}

TEST(FivePoses, RecoverPlantedLinkagesOfEveryJointType) {
    constexpr std::array pairs{std::array{Type::RR, Type::RR}, std::array{Type::RR, Type::PR},
                               std::array{Type::RR, Type::RP}, std::array{Type::PR, Type::RP}};
    Random random(1);
    for (std::size_t trial = 0; trial < 400; ++trial) {
        const Planted planted = plant(pairs[trial % 4][0], pairs[trial % 4][1], random);
        const std::vector<Pose2> poses = poses_along(planted, 5, trial % 3 == 0 ? 0.6 : 3);
        const FivePoseDyads found = five_pose_dyads(poses, task_size(poses));
        EXPECT_LT(gap_to_nearest(found.dyads, planted.linkage.driver), 1e-5) << "trial " << trial;
        EXPECT_LT(gap_to_nearest(found.dyads, planted.linkage.follower), 1e-5) << "trial " << trial;
    }
}

TEST(FivePoses, FindTheSameDyadsWhereverTheBodyFrameIs) {
    const std::vector<Dyad> plain = dyads_of(solve(task_of(first_poses(5))));
    std::vector<Pose2> poses = first_poses(5);
    for (Pose2& pose : poses) {
        pose = pose * pose_at(1e5, -1e5, 0);
    }
    const std::vector<Dyad> found = dyads_of(solve(task_of(poses)));
    for (Dyad dyad : plain) {
        if (auto* crank = std::get_if<RRDyad>(&dyad)) {
            crank->moving += {-1e5, 1e5};
            EXPECT_LT(gap_to_nearest(found, dyad), 1e-6);
        }
    }
}

TEST(FivePoses, ANearSliderReportsWhatBeingASliderCosts) {
    const Solution solution = solve(task_of(first_poses(5)));
    int sliders = 0;
    for (const MeasuredDyad& measured : details(solution).dyads) {
        double largest = 0;
        for (const Pose2& pose : first_poses(5)) {
            largest = std::max(largest, std::abs(misfit(measured.dyad, pose)));
        }
        EXPECT_NEAR(measured.error, largest, 1e-14);
        EXPECT_EQ(measured.error > 1e-9, type_name(measured.dyad) == "PR");
        sliders += type_name(measured.dyad) == "PR" ? 1 : 0;
    }
    EXPECT_EQ(sliders, 1);
    EXPECT_EQ(solution.linkages.size(), 12U);
}

TEST(FivePoses, NoRealDyadIsAResultWithAReason) {
    Random random(8);
    int empty = 0;
    for (int trial = 0; trial < 100; ++trial) {
        std::vector<Pose2> poses(5);
        std::generate(poses.begin(), poses.end(), [&] {
            return Pose2{{random.between(-1, 1), random.between(-1, 1)}, random.between(-1, 1)};
        });
        const Solution solution = solve(task_of(poses));
        EXPECT_EQ(details(solution).dyads.size() % 2, 0U);
        if (solution.linkages.empty()) {
            EXPECT_THAT(solution.notes, Contains(HasSubstr("No real dyad")));
            ++empty;
        }
    }
    EXPECT_GT(empty, 0);
}

TEST(FourPoses, PlantedPivotsLieOnTheCurvesAndComeBackWhenPicked) {
    Random random(2);
    for (int trial = 0; trial < 60; ++trial) {
        const Planted planted = plant(Type::RR, trial % 2 == 0 ? Type::PR : Type::RP, random);
        const auto& crank = std::get<RRDyad>(planted.linkage.driver);
        PlanarMotionTask task = task_of(poses_along(planted, 4, 3));
        task.picks = {trial % 3 == 0 ? PivotPick{DyadEnd::Fixed, crank.fixed}
                                     : PivotPick{DyadEnd::Moving, crank.moving}};
        const Solution solution = solve(task);
        const BurmesterCurves curves = must(details(solution).curves);
        SCOPED_TRACE(trial);
        EXPECT_LT(distance(must(nearest_on(curves.centre, crank.fixed)), crank.fixed), 2e-3);
        EXPECT_LT(distance(must(nearest_on(curves.circle, crank.moving)), crank.moving), 2e-3);
        EXPECT_LT(dyad_gap(must(details(solution).picked[0]), crank), 1e-7);

        const SliderLoci& sliders = details(solution).sliders;
        const Vec2 pin =
            must(pivot(planted.linkage.follower, trial % 2 == 0 ? DyadEnd::Moving : DyadEnd::Fixed));
        EXPECT_LT(distance(must(trial % 2 == 0 ? sliders.slider_point : sliders.block_point), pin), 1e-7);
        ASSERT_EQ(details(solution).poles.size(), 6U);
        for (const Pole& pole : details(solution).poles) {
            if (norm(pole.point) < 5) {
                EXPECT_LT(distance(must(nearest_on(curves.centre, pole.point)), pole.point), 5e-3);
            }
        }
    }
}

TEST(FourPoses, ASymmetricTaskKeepsTheLineOfItsCurve) {
    const Solution solution =
        solve(task_of({pose_at(-3, 0, 40), pose_at(-1, 1, 10), pose_at(1, 1, -10), pose_at(3, 0, -40)}));
    for (const double y : {-20.0, -3.0, 0.5, 7.0}) {
        EXPECT_LT(distance(must(nearest_on(must(details(solution).curves).centre, {0, y})), {0, y}), 1e-3);
    }
}

TEST(FourPoses, APickOffTheCurveMovesOntoItAndSaysSo) {
    PlanarMotionTask task = task_of(first_poses(4));
    task.picks = {{DyadEnd::Fixed, {0.3, 1.4}}};
    const Solution solution = solve(task);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("nearest possible one")));
    const Dyad dyad = must(details(solution).picked[0]);
    for (const Pose2& pose : first_poses(4)) {
        EXPECT_NEAR(misfit(dyad, pose), 0, 1e-10);
    }
    for (const Linkage& linkage : solution.linkages) {
        EXPECT_TRUE(linkage.four_bar().driver == dyad || linkage.four_bar().follower == dyad);
    }
}

TEST(ThreePoses, APivotOnTheCircleOfSlidersSlides) {
    for (const std::vector<Pose2>& poses :
         {first_poses(3), {pose_at(0, 0, 0), pose_at(2, 1, 0), pose_at(3, 3, 40)}}) {
        PlanarMotionTask task = task_of(poses);
        const SliderLoci loci = details(solve(task)).sliders;
        task.picks = {{DyadEnd::Fixed, nearest_on(must(loci.block_circle), {1, 2})},
                      {DyadEnd::Moving, nearest_on(must(loci.slider_circle), {1, 2})}};
        const Solution solution = solve(task);
        ASSERT_EQ(details(solution).dyads.size(), 2U);
        EXPECT_EQ(type_name(details(solution).dyads[0].dyad), "RP");
        EXPECT_EQ(type_name(details(solution).dyads[1].dyad), "PR");
        EXPECT_LT(details(solution).dyads[0].error + details(solution).dyads[1].error, 1e-12);
    }
}

TEST(TwoPoses, ThePartnerIsTheNearestThatWorks) {
    Random random(4);
    const Planted planted = plant(Type::RR, Type::RR, random);
    const auto& crank = std::get<RRDyad>(planted.linkage.driver);
    PlanarMotionTask task = task_of(poses_along(planted, 2, 2));
    task.picks = {{DyadEnd::Fixed, crank.fixed, crank.moving}, {DyadEnd::Moving, {1, 1}}};
    const Solution solution = solve(task);
    EXPECT_LT(dyad_gap(must(details(solution).picked[0]), crank), 1e-10);
    EXPECT_EQ(solution.linkages.size(), 2U);
    EXPECT_LT(details(solution).dyads[1].error, 1e-12);
}

TEST(Proposals, WorkWheneverThePosesCameFromACrankThatWorks) {
    Random random(6);
    int tasks = 0;
    for (std::size_t trial = 0; tasks < 60; ++trial) {
        const Planted planted = plant(Type::RR, Type::RR, random);
        const PlanarMotionTask task = task_of(poses_along(planted, 2 + trial % 3, 4));
        const Verdict own = solve(task, {.chosen = planted.linkage}).chosen_linkage()->verdict;
        if (own.defect != Defect::None || own.min_transmission < radians(15)) {
            continue;
        }
        ++tasks;
        const Solution solution = solve(task);
        ASSERT_FALSE(solution.linkages.empty());
        EXPECT_EQ(solution.linkages.front().verdict.defect, Defect::None) << "trial " << trial;
        EXPECT_LT(solution.linkages.front().error.max, 1e-7);
        EXPECT_TRUE(std::is_sorted(
            solution.linkages.begin(), solution.linkages.end(),
            [](const Linkage& a, const Linkage& b) { return a.verdict.defect < b.verdict.defect; }));
    }
}

TEST(PlanarMotion, ResultsDoNotChangeWithTheUnitOrAShift) {
    for (std::size_t count = 2; count <= 5; ++count) {
        const Solution plain = solve(task_of(first_poses(count)));
        for (const double factor : {1.0, 1e-3, 25.4e3}) {
            const Vec2 shift = factor == 1 ? Vec2{1e5, -1e5} : Vec2{};
            std::vector<Pose2> poses = first_poses(count);
            for (Pose2& pose : poses) {
                pose.position = factor * pose.position + shift;
            }
            const Solution other = solve(task_of(poses));
            SCOPED_TRACE(testing::Message() << count << " poses, factor " << factor);
            ASSERT_EQ(other.linkages.size(), plain.linkages.size());
            for (std::size_t i = 0; i < plain.linkages.size(); ++i) {
                const Linkage& a = plain.linkages[i];
                const Linkage& b = other.linkages[i];
                EXPECT_EQ(title(a), title(b));
                EXPECT_EQ(a.verdict.defect, b.verdict.defect);
                EXPECT_NEAR(a.verdict.min_transmission, b.verdict.min_transmission, 1e-6);
                if (const std::optional<Vec2> pin = pivot(a.four_bar().driver, DyadEnd::Fixed)) {
                    EXPECT_LT(
                        distance(*pin, (must(pivot(b.four_bar().driver, DyadEnd::Fixed)) - shift) / factor),
                        1e-6);
                }
            }
        }
    }
}

TEST(PlanarMotion, MoreThanFivePosesOfOneLinkageGiveItBack) {
    Random random(9);
    const Planted planted = plant(Type::RR, Type::RR, random);
    const Solution solution = solve(task_of(poses_along(planted, 40, 3)));
    EXPECT_LT(gap_to_nearest(dyads_of(solution), planted.linkage.driver), 1e-7);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("fitted to all 40")));
}

TEST(PlanarMotion, ManyPosesAcrossADeadPointListTheirLinkageAfterTheFits) {
    Random random(9);
    const Solution solution = solve(task_of(poses_along(plant(Type::RR, Type::RR, random), 9, 3)));
    EXPECT_EQ(solution.linkages.front().verdict.defect, Defect::None);
    EXPECT_EQ(solution.linkages.back().verdict.defect, Defect::Branch);
}

TEST(PlanarMotion, APoseThatIsPlainlyMissedIsNotMarkedAsReached) {
    Random random(9);
    std::vector<Pose2> poses = poses_along(plant(Type::RR, Type::RR, random), 9, 1);
    poses[1].position.y += 0.1;
    PlanarMotionTask task = task_of(poses);
    task.poses[1].importance.weight = 0;
    const Study result = study({.task = task});
    const std::vector<Visit>& visits = result.solution.chosen_linkage()->verdict.visits;
    EXPECT_FALSE(std::all_of(visits.begin(), visits.end(),
                             [&](const Visit& visit) { return result.solved().is_reached(visit); }));
    EXPECT_TRUE(result.solved().is_reached(visits.front()));
}

TEST(Following, TheChosenLinkageStaysChosenWhileAPoseMoves) {
    for (std::size_t count = 2; count <= 5; ++count) {
        std::vector<Pose2> poses = first_poses(count);
        for (const Linkage& start : solve(task_of(poses)).linkages) {
            poses[1].position.x += 1e-6;
            const Solution next = solve(task_of(poses), {.chosen = start.four_bar(), .keep = Keep::Follow});
            EXPECT_LT(dyad_gap(next.chosen_linkage()->four_bar().driver, start.four_bar().driver), 0.01)
                << count;
            EXPECT_LT(dyad_gap(next.chosen_linkage()->four_bar().follower, start.four_bar().follower), 0.01)
                << count;
            EXPECT_NEAR(misfit(next.chosen_linkage()->four_bar().driver, poses[1]), 0,
                        count == 5 ? 1e-3 : 1e-10);
        }
    }
}

TEST(Following, ASavedLinkageIsKeptEvenIfThePosesHaveChanged) {
    const FourBar saved = solve(task_of(first_poses(3))).linkages.back().four_bar();
    std::vector<Pose2> poses = first_poses(3);
    poses[2].position.y += 0.5;
    const Solution solution = solve(task_of(poses), {.chosen = saved});
    EXPECT_EQ(solution.chosen_linkage()->four_bar(), saved);
    EXPECT_GT(solution.chosen_linkage()->error.max, 0.01);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("saved linkage")));
}

} // namespace
} // namespace lw::test
