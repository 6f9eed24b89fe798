#include "core/mechanism/chain/resizing.h"
#include "core/study/building.h"
#include "core/study/rework.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

Study made_within(const PerLink& lengths, double tolerance, double play = 0) {
    return study({.task = FourBarTask{lengths, Vec2{lengths.coupler, 0}},
                  .parts = {.running_clearance = play, .length_tolerance = tolerance}});
}

TEST(Spread, IsTheWorstOfAllFourBarsWithinTheTolerance) {
    constexpr double tolerance = 0.02;
    const PerLink lengths{100, 30, 90, 70};
    const Study nominal = made_within(lengths, tolerance);
    const Spread spread = must(nominal.building->spread);
    double position = 0;
    double output = 0;
    for (unsigned signs = 0; signs < 16; ++signs) {
        PerLink off = lengths;
        for (unsigned link = 0; link < 4; ++link) {
            off.*each_link[link] += (signs >> link & 1U) != 0 ? tolerance : -tolerance;
        }
        const Motion motion = must(study({.task = FourBarTask{off, Vec2{off.coupler, 0}}}).motion);
        for (const Posture& posture : nominal.motion->shown_run().samples) {
            const Posture other = motion.at(posture.input);
            const Vec2 point = flat(other.place_of(motion.traced));
            position = std::max(position, distance(point, flat(posture.place_of(nominal.motion->traced))));
            output = std::max(output, std::abs(wrap_near(other.output - posture.output)));
        }
    }
    EXPECT_NEAR(spread.position / position, 1, 0.01);
    EXPECT_NEAR(spread.output / output, 1, 0.02);
    EXPECT_FALSE(spread.locks_at);
    EXPECT_FALSE(spread.band.empty());
    EXPECT_THAT(spread.worst, testing::StartsWith("the length"));
    EXPECT_THAT(must(made_within(lengths, tolerance, 0.5).building->spread).worst,
                testing::StartsWith("the play"));
}

TEST(Spread, OfALegIsThatOfItsWorstLengths) {
    constexpr double tolerance = 0.002;
    Design design = example_design("22-jansen");
    design.parts = {.running_clearance = 0, .length_tolerance = tolerance};
    const Study leg = study(design);
    const Mechanism& mechanism = leg.motion->mechanism;
    // The foot's height is the same at any start of the crank, which resizing does not keep.
    const auto lowest = [](const Motion& motion) {
        return std::ranges::min(motion.shown_run().samples, {},
                                [&](const Posture& posture) { return posture.place_of(motion.traced).y; })
            .place_of(motion.traced)
            .y;
    };
    double sum = 0;
    for (std::size_t i = 0; i < link_spans(mechanism).size(); ++i) {
        const LinkSpan span = link_spans(mechanism)[i];
        sum += std::abs(lowest(moved(must(resized(mechanism, i, distance(span.from, span.to) + tolerance)))) -
                        lowest(*leg.motion));
    }
    EXPECT_NEAR((lowest(*leg.motion) - bounds_of(must(leg.building->spread).band.at(0).outline).y.low) / sum,
                1, 0.1);
}

TEST(Spread, WarnsOfLockingOnlyIfTheToleranceCanUseUpGrashofsMargin) {
    const PerLink lengths{100, 30, 70.5, 60}; // four errors of 0.125 make it fold
    EXPECT_FALSE(must(made_within(lengths, 0.11).building->spread).locks_at);
    EXPECT_THAT(building_warnings(made_within(lengths, 0.14)),
                testing::Contains(testing::HasSubstr("may lock")));
}

void expect_round(const Mechanism& mechanism, double step, Vec2 origin) {
    const auto expect_multiple = [&](double value) { EXPECT_NEAR(std::remainder(value, step), 0, 1e-7); };
    for (const LinkSpan& span : link_spans(mechanism)) {
        expect_multiple(span.link == ground_link ? 0 : distance(span.from, span.to));
    }
    for (const Vec2 pivot : mechanism.points_of(ground_link)) {
        expect_multiple(pivot.x - origin.x);
        expect_multiple(pivot.y - origin.y);
    }
}

TEST(Rounding, ChoosesNeighboursThatKeepTheTaskBetterThanTheNearest) {
    const Study exact = study(example_design("04-five-poses"));
    const auto error_of = [&](const SketchTask& sketch) {
        Design design = exact.design;
        design.take_task(sketch);
        return study(design).linkage()->error.rms;
    };
    const double step = exact.size() / 37;
    const Reworked rounded = rounded_to_stock(exact, {step});
    expect_round(must(rounded.sketch).mechanism, step, {});
    EXPECT_THAT(rounded.outcome, testing::HasSubstr("The rms error was 0"));

    SketchTask nearest = sketch_of(exact, exact.motion->resting);
    std::vector<Polyline> points(4);
    const auto round = [&](double value) { return step * std::round(value / step); };
    for (const Vec2 pivot : nearest.mechanism.points_of(ground_link)) {
        points[ground_link].push_back({round(pivot.x), round(pivot.y)});
    }
    for (LinkId link = 1; link < 4; ++link) {
        std::vector<double> lengths;
        for (const LinkSpan& span : link_spans(nearest.mechanism)) {
            lengths.resize(lengths.size() + (span.link == link ? 1 : 0), round(distance(span.from, span.to)));
        }
        points[link] = must(points_for(named_points(nearest.mechanism, link), lengths));
    }
    nearest.mechanism = must(reshaped(nearest.mechanism, points, 4));
    EXPECT_LT(error_of(must(rounded.sketch)), 0.8 * error_of(nearest));
}

TEST(Rounding, ALegOnAHolePitchStillWalksAndOneInSpaceIsRefused) {
    const Study leg = study(example_design("22-jansen"));
    const SketchTask sketch = must(rounded_to_stock(leg, {2, true}).sketch);
    expect_round(sketch.mechanism, 2, leg.motion->mechanism.points_of(ground_link).front());
    EXPECT_TRUE(moved(sketch.mechanism).shown_branch().closed());
    EXPECT_THAT(rounded_to_stock(study(example_design("17-spherical-four-bar")), {1}).outcome,
                testing::StartsWith("Only a planar"));
}

} // namespace
} // namespace lw::test
