#include "core/drawing/outlines.h"
#include "core/study/study.h"
#include "core/tasks/path/five_points.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"
#include "tests/support/planted_paths.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {

namespace {

using testing::Contains;
using testing::HasSubstr;

PathTask path_through(const Polyline& points) {
    PathTask task;
    for (const Vec2 point : points) {
        task.points.push_back({in_plane(point)});
    }
    return task;
}

/// Every linkage passes the points in order, by the error that it states, as its bare constraints are walked.
void expect_honest(const PathTask& task, const Solution& solution) {
    ASSERT_FALSE(solution.linkages.empty());
    for (const Linkage& linkage : solution.linkages) {
        const Verdict& verdict = linkage.verdict;
        ASSERT_EQ(verdict.defect, Defect::None);
        const Motion motion = must(study_of({.task = task}, {.linkages = {linkage}, .chosen = 0}).motion);
        double gone = 0;
        for (std::size_t i = 0; i < task.points.size(); ++i) {
            const Pose2 body = flat(body_at(motion, verdict.visits[i].input));
            EXPECT_LT(std::abs(misfit(linkage.four_bar().driver, body)) +
                          std::abs(misfit(linkage.four_bar().follower, body)),
                      1e-7 * solution.size);
            EXPECT_NEAR(distance(body.position, flat(task.points[i].position)), verdict.visits[i].error,
                        1e-7 * solution.size);
            gone += i > 0 ? wrap_from(verdict.sense * (verdict.visits[i].input - verdict.visits[i - 1].input),
                                      -1e-9)
                          : 0;
        }
        EXPECT_LE(gone, full_turn + 1e-9);
    }
}

TEST(Paths, UnevenlySampledCrankRockerCurvesAreRecovered) {
    constexpr int trials = 50;
    Random random(1);
    int recovered = 0;
    for (int i = 0; i < trials; ++i) {
        const PathTask task = crank_rocker_path(random).task;
        const Solution solution = solve(task);
        expect_honest(task, solution);
        recovered += solution.linkages.at(0).error.max < 1e-6 * solution.size ? 1 : 0;
    }
    EXPECT_GE(recovered, 0.98 * trials);
}

TEST(Paths, FiveTimedPointsGiveThePlantedFourBarAmongTheirExactOnes) {
    Random random(2);
    for (int i = 0; i < 60; ++i) {
        const Planted planted = plant(Type::RR, i % 3 == 0 ? Type::PR : Type::RR, random);
        PathTask task;
        for (const Pose2& pose : poses_along(planted, 5, 3)) {
            task.points.push_back(
                {in_plane(pose.position),
                 (i % 2 == 0 ? 1 : -1) * driver_position(planted.linkage.driver, pose) + 1});
        }
        const PathSet path(task);
        const auto& crank = std::get<RRDyad>(planted.linkage.driver);
        const std::vector<FourBar> found = five_point_four_bars(path);
        EXPECT_TRUE(std::any_of(found.begin(), found.end(), [&](const FourBar& one) {
            const auto& own = std::get<RRDyad>(one.driver);
            return distance(own.fixed, crank.fixed) + std::abs(own.length - crank.length) < 1e-5 &&
                   one.follower.index() == planted.linkage.follower.index() &&
                   std::abs(norm(must(pivot(one.follower, DyadEnd::Moving))) -
                            norm(must(pivot(planted.linkage.follower, DyadEnd::Moving)))) < 1e-5;
        })) << i;
    }
}

TEST(Paths, GivenPivotsAndTheTypeAreKeptOnAnyNumberOfThreads) {
    PathTask task = path_through({{0, 0}, {1, 0.4}, {2, 0.5}, {3, 0.3}, {3.5, -0.2}, {3, -0.6}, {1.5, -0.7}});
    task.fixed_pivots = {{0, -4, 0}, {4, -4, 0}};
    const Solution pinned = solve(task, {.threads = 1});
    expect_honest(task, pinned);
    for (const Linkage& linkage : pinned.linkages) {
        EXPECT_LT(distance(must(pivot(linkage.four_bar().driver, DyadEnd::Fixed)), {0, -4}), 1e-12);
        EXPECT_LT(distance(must(pivot(linkage.four_bar().follower, DyadEnd::Fixed)), {4, -4}), 1e-12);
    }
    EXPECT_EQ(solve(task, {.threads = 3}).linkages.back().shape, pinned.linkages.back().shape);

    task.fixed_pivots.clear();
    task.linkage = PathLinkage::SliderCrank;
    const Solution sliding = solve(task);
    expect_honest(task, sliding);
    EXPECT_THAT(sliding.notes, Contains(HasSubstr("There may be others")));
    for (const Linkage& linkage : sliding.linkages) {
        EXPECT_TRUE(std::holds_alternative<PRDyad>(linkage.four_bar().follower));
        EXPECT_LT(chord_deviation_of(linkage, PathSet(task)), 1);
    }
}

TEST(Paths, OnASphereAPlantedCurveIsRecovered) {
    Random random(3);
    for (int found = 0; found < 4;) {
        const SkewFourBar planted = plant(LoopType::Spherical, {}, random);
        PathTask task{.linkage = PathLinkage::Spherical};
        for (const Pose3& pose : walk(closure_of(planted), {}, 14, 0.25)) {
            task.points.push_back({pose.rotation.z});
        }
        const Linkage own = driven_through(task, planted);
        if (own.error.max > 1e-6 || own.type.driver != Swing::Crank ||
            own.verdict.min_transmission < radians(20)) {
            continue;
        }
        ++found;
        const Study result = study({.task = task});
        EXPECT_LT(result.solution.linkages.at(0).error.max, 2e-3 * result.solution.size);
        const Linkage& best = result.solution.linkages.at(must(result.solution.chosen));
        const Pose3 body = body_at(must(result.motion), best.verdict.visits[5].input);
        EXPECT_LT(misfit(closure_of(std::get<SkewFourBar>(best.shape)), body), 1e-9);
        EXPECT_NEAR(angle_between(body.rotation.z, task.points[5].position), best.verdict.visits[5].error,
                    1e-9);
    }
}

TEST(Paths, AwkwardPointsGetAResultOrAReason) {
    const auto expect_note = [](const Polyline& points, const char* note, bool solved) {
        const PathTask task = path_through(points);
        const Solution solution = solve(task);
        EXPECT_THAT(solution.notes, Contains(HasSubstr(note)));
        solved ? expect_honest(task, solution)
               : [&] { EXPECT_THAT(solution.linkages, testing::IsEmpty()); }();
    };
    expect_note({}, "at least three", false);
    expect_note({{0, 0}, {1, 1}, {1, 1}, {1, 1}}, "at least three", false);
    expect_note({{0, 0}, {1, 0}, {1, 0}, {2, 1}, {2, 2}}, "repeats the one before", true);
    expect_note({{0, 0}, {2, 0}, {2, 1}, {0, 1}, {0, 0}}, "the path is closed", true);
    expect_note({{0, 0}, {1, 1}, {2, 2}}, "exactly", true);
    expect_note({{0, 0}, {1, 0}, {2, 0}, {1.8, 0}, {3, 0}, {4, 0}}, "goes backward at point 4", true);
}

TEST(Paths, TheSenseIsThatOfTheCrankHoweverTheDialIsRead) {
    const Study crank = study({.task = FourBarTask{{4, 1, 4, 3}}});
    const LinkageShape& shape = crank.solution.linkages.at(0).shape;
    for (const int sense : {1, -1}) {
        for (const int dial : {1, -1}) {
            PathTask task;
            for (int i = 0; i < 6; ++i) {
                task.points.push_back({body_at(must(crank.motion), 1 + sense * 0.3 * i).position,
                                       wrap_from(dial * 0.3 * (i - 2), 0)});
            }
            const Linkage linkage = must(measure(shape, PathSet(task)));
            EXPECT_EQ(linkage.verdict.sense, sense);
            EXPECT_LT(linkage.error.max, 1e-6);
            EXPECT_NEAR(linkage.verdict.working_range.length(), 1.5, 1e-9);
            EXPECT_LT(chord_deviation_of(linkage, PathSet(task)), 0.05);
        }
    }
}

TEST(Paths, APointOfNoWeightHasItsTrueError) {
    Random random(5);
    for (const std::size_t index : {0, 1, 5, 11}) {
        PlantedPath planted = crank_rocker_path(random);
        const LinkageShape shape = solve(planted.task).linkages.at(0).shape;
        planted.task.points.at(index).importance.weight = 0;
        const PathSet path(planted.task);
        EXPECT_LT(must(measure(shape, path)).error.max, 1e-5 * path.size) << index;
    }
}

TEST(Paths, ARepeatedPointHasNoMoreWeight) {
    const PathSet path(path_through({{0, 0}, {1, 0}, {1, 0}, {2, 1}, {2, 2}, {0, 0}}));
    ASSERT_EQ(path.importance.size(), 4U);
    EXPECT_EQ(path.importance[0].weight, 1);
    EXPECT_EQ(path.importance[1].weight, 1);
}

TEST(Paths, AChosenBlockIsNotFollowedOnceFourPinsAreAskedFor) {
    Random random(6);
    const Planted planted = plant(Type::RR, Type::RP, random);
    PathTask task{.linkage = PathLinkage::FourPins};
    for (const Pose2& pose : poses_along(planted, 7, 1)) {
        task.points.push_back({in_plane(pose.position)});
    }
    const Solution solution = solve(task, {.chosen = planted.linkage, .keep = Keep::Follow});
    ASSERT_FALSE(solution.linkages.empty());
    for (const Linkage& linkage : solution.linkages) {
        EXPECT_TRUE(std::holds_alternative<RRDyad>(linkage.four_bar().follower));
    }
}

} // namespace

} // namespace lw::test
