#include "core/io/design/design_file.h"
#include "core/math/random.h"
#include "core/study/building.h"
#include "core/study/rework.h"
#include "core/views/plots.h"
#include "tests/support/mechanisms.h"
#include "tests/support/outlines.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

Polyline rectangle(Vec2 low, Vec2 high) {
    return {low, {high.x, low.y}, high, {low.x, high.y}};
}

/// An arm of 100 by 10 that turns about the origin, from +x.
Design swinging_arm(const Obstacle& obstacle) {
    Mechanism arm = joined({{JointType::Revolute, "ground", "arm"}});
    arm.tracers = {{1, {100, 0, 0}}};
    return {.task = SketchTask{.mechanism = arm, .obstacles = {obstacle}}, .parts = {10}};
}

/// From edge to edge, and so without convex pieces.
double edge_distance(const Polyline& a, const Polyline& b) {
    double least = infinity;
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j) {
            least = std::min(least,
                             segment_distance({a[i], a[(i + 1) % a.size()]}, {b[j], b[(j + 1) % b.size()]}));
        }
    }
    return least;
}

TEST(Gaps, AgreeWithTheDistancesOfEdgesAndPartWhatOverlaps) {
    Random random(3);
    const auto any_shape = [&](std::size_t corners) {
        const Vec2 centre{random.between(-2, 2), random.between(-2, 2)};
        Polyline points(corners);
        std::ranges::generate(points, [&] {
            return centre + Vec2{random.between(-2, 2), random.between(-2, 2)};
        });
        return convex_hull(points);
    };
    int overlaps = 0;
    for (std::size_t trial = 0; trial < 400; ++trial) {
        Polyline first = any_shape(1 + trial % 5);
        const Polyline second = any_shape(3 + trial % 4);
        const Gap gap = gap_between(first, second);
        overlaps += gap.distance < 0 ? 1 : 0;
        if (gap.distance > 0) {
            EXPECT_NEAR(gap.distance, edge_distance(first, second), 1e-12);
        }
        std::ranges::for_each(first, [&](Vec2& corner) { corner += (1e-6 - gap.distance) * gap.normal; });
        EXPECT_NEAR(edge_distance(first, second), 1e-6, 1e-9);
        EXPECT_FALSE(polygon_contains(second, first.front()));
    }
    EXPECT_GT(overlaps, 50);
    EXPECT_DOUBLE_EQ(gap_between(Polyline{{0, 0}, {0.1, 0.3}}, Polyline{{0.4, 1.2}, {0.7, 2.1}}).distance,
                     std::hypot(0.3, 0.9));
}

TEST(Clearance, IsThatOfTheTruePartFromAHollowObstacle) {
    const Polyline hook{{-200, -200}, {200, -200}, {200, 200}, {130, 200}, {130, -112}, {-200, -112}};
    const Study result = study(swinging_arm({hook}));
    const Clearance clearance = must(result.building->clearance);
    EXPECT_NEAR(clearance.least.gap.distance, 112 - 105, 1e-6);
    EXPECT_FALSE(clearance.first_contact);
    EXPECT_NEAR(must(value_of(Quantity::Clearance, result, result.motion->at(0))), 130 - 105, 1e-9);
    EXPECT_NEAR(bounds_of(result.building->swept_by_links.at(0).outline).x.high, 105, 0.2);
    EXPECT_NEAR(must(study(swinging_arm({hook, Blocks::Body})).building->clearance).least.gap.distance, 12,
                1e-6);
}

TEST(Clearance, FindsTheFirstContactEvenBetweenTwoSamples) {
    const Study wall = study(swinging_arm({rectangle({-300, 55}, {300, 80})}));
    EXPECT_NEAR(must(must(wall.building->clearance).first_contact).input, radians(30), 1e-6);
    EXPECT_THAT(building_warnings(wall),
                testing::ElementsAre("The part “arm” hits an obstacle at an input of 30°."));

    const Vec2 needle = 100 * direction(radians(40.7));
    const Study missed =
        study(swinging_arm({rectangle(needle - Vec2{0.05, 0.05}, needle + Vec2{0.05, 0.05}), Blocks::Body}));
    EXPECT_LT(must(missed.building->clearance).least.gap.distance, 0);
}

TEST(Clearance, EveryHingeThatIsListedKeepsTheLidOffTheWalls) {
    Design design = example_design("59-chest");
    design.chosen.reset();
    auto& task = std::get<PlanarMotionTask>(design.task);
    task.require.min_clearance = 0.5;
    const Solution solution = study(design).solution;
    ASSERT_GE(solution.linkages.size(), 2U);
    for (const Linkage& linkage : solution.linkages) {
        const Motion motion = trace(linkage);
        double least = infinity;
        for (int step = 0; step <= 2000; ++step) {
            const Pose2 pose = flat(body_at(motion, linkage.verdict.working_range.at(step / 2000.0)));
            Polyline lid = task.body;
            std::ranges::transform(lid, lid.begin(), [&](Vec2 corner) { return pose.to_world(corner); });
            least = std::min({least, edge_distance(lid, task.obstacles[0].outline),
                              edge_distance(lid, task.obstacles[1].outline)});
        }
        EXPECT_GE(least, 0.5);
        EXPECT_NEAR(must(linkage.clearance), least, 1e-3);
    }
    task.require.min_clearance = 2; // the shut lid is 1 above the wall
    EXPECT_THAT(study(design).solution.notes.back(), testing::HasSubstr("the clearance from the obstacles"));
}

TEST(Clearance, SteersTheFitOfAPathAwayFromWhereItsLinksWere) {
    for (const std::size_t links : {4, 6}) {
        PathTask task = outline_task("house", links, 40);
        const Study free = study({.task = task});
        Polyline joints;
        std::ranges::transform(free.motion->mechanism.joints, std::back_inserter(joints),
                               [](const Joint& joint) { return flat(joint.point); });
        const Vec2 pivot = std::ranges::max(joints, {}, [&](Vec2 joint) {
            return distance(joint, flat(task.points[0].position)) +
                   distance(joint, flat(task.points[20].position));
        });
        task.obstacles = {
            {rectangle(pivot - 0.2 * free.size() * Vec2{1, 1}, pivot + 0.2 * free.size() * Vec2{1, 1})}};
        const Study steered = study({.task = task});
        ASSERT_NE(steered.linkage(), nullptr);
        EXPECT_GE(must(steered.building->clearance).least.gap.distance, 0);
        EXPECT_LT(steered.linkage()->error.rms, 3 * free.linkage()->error.rms);
    }
}

TEST(Clearance, CountsBeltsAndNamesTheSpringThatHits) {
    Mechanism pulleys =
        joined({{JointType::Revolute, "ground", "a"}, {JointType::Revolute, "ground", "b", {100, 0, 0}}});
    pulleys.gears = {{{0, 1}, 1, true}};
    const auto part_that_hits = [&] {
        return must(study({.task = SketchTask{.mechanism = pulleys,
                                              .obstacles = {{rectangle({45, -80}, {55, 80})}}}})
                        .building->clearance)
            .part;
    };
    EXPECT_EQ(part_that_hits(), "belt A–B");
    pulleys = std::get<SketchTask>(swinging_arm({}).task).mechanism;
    pulleys.joints[0].limits = {radians(-10), radians(10)};
    pulleys.tracers[0].point.x = -100;
    pulleys.springs = {{{SpringEnd{ground_link, {90, 0}}, SpringEnd{1, {-100, 0}}}, 1}};
    EXPECT_EQ(part_that_hits(), "spring S1");
}

TEST(Clearance, OfAHingeIsTheSameAsASketchFromAnyPosture) {
    const Study hinge = study(example_design("59-chest"));
    const Interval range = must(hinge.motion->working_range);
    for (const double share : {0.0, 0.4, 1.0}) {
        Design design = hinge.design;
        design.take_task(sketch_of(hinge, range.at(share)));
        EXPECT_NEAR(must(study(design).building->clearance).least.gap.distance,
                    must(hinge.linkage()->clearance), 1e-4);
    }
}

TEST(Bending, TakesALinkRoundAnObstacleThatItHit) {
    Design design = swinging_arm({rectangle({40, 20}, {55, 60})});
    std::get<SketchTask>(design.task).mechanism.joints[0].limits = {0, radians(30)};
    const Study straight = study(design);
    ASSERT_LT(must(straight.building->clearance).least.gap.distance, 0);
    design.task = must(with_links_bent_clear(straight).sketch);
    EXPECT_GT(must(study(parse_design(format_design(design))).building->clearance).least.gap.distance, 0);
}

} // namespace
} // namespace lw::test
