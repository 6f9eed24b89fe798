#include "core/drawing/outlines.h"
#include "core/io/design/design_file.h"
#include "core/mechanism/chain/steering.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/elements/gearing.h"
#include "core/mechanism/elements/keys.h"
#include "core/study/build.h"
#include "core/study/study.h"
#include "core/text/errors.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using enum JointType;
using testing::HasSubstr;

TEST(Gears, APlanetInARingOfTwiceItsSizeDrawsAStraightLine) {
    Mechanism tusi = joined({{Revolute, "ground", "carrier"}, {Revolute, "carrier", "planet", {30, 0, 0}}});
    tusi.gears = {{{0, 1}, -2}};
    tusi.tracers = {{2, {60, 0, 0}}};
    const Motion motion = moved(tusi);
    EXPECT_EQ(motion.shown_branch().inputs, (Interval{0, full_turn}));
    EXPECT_LT(distance(motion.at(1).place_of(motion.traced), {60 * std::cos(1), 0, 0}), 1e-9);
    const Mesh mesh = must(mesh_of(tusi, tusi.gears[0]));
    EXPECT_EQ(mesh.kind, MeshKind::Internal);
    EXPECT_EQ(mesh.wheels[0].link, ground_link);
    EXPECT_NEAR(mesh.wheels[0].pitch.radius, 60, 1e-12);
}

TEST(Gears, PitchCirclesRollWithoutSlipping) {
    for (const double ratio : {-3.0, -0.4, 0.5, 2.5}) {
        for (const JointType type : {Revolute, Prismatic}) {
            Mechanism pair = joined(
                {{Revolute, "first", "ground"},
                 {type, "ground", "second", {70, 20, 0}, type == Revolute ? Vec3{0, 0, 1} : Vec3{3, 1, 0}}});
            pair.gears = {{{0, 1}, ratio}};
            const Mesh mesh = must(mesh_of(pair, pair.gears[0]));
            const Posture posture = moved(pair).at(0);
            const Vec3 pitch = in_plane(mesh.pitch_line().origin);
            EXPECT_LT(
                distance(posture.link_rates[1].velocity_at(pitch), posture.link_rates[2].velocity_at(pitch)),
                1e-9)
                << ratio;
        }
    }
}

TEST(Gears, TheCycleOfAWormDriveEndsWhenItsWheelHasComeRound) {
    Mechanism drive =
        joined({{Revolute, "ground", "worm", {}, {1, 0, 0}}, {Revolute, "ground", "wheel", {0, 30, 0}}}, 0,
               Space::Spatial);
    drive.gears = {{{0, 1}, 1.0 / 40}};
    const Motion motion = moved(drive);
    EXPECT_TRUE(motion.shown_branch().closed());
    EXPECT_NEAR(motion.shown_branch().inputs.length(), 40 * full_turn, 1e-9);
}

TEST(Stops, AStopOnAnyJointEndsTheRangeWhereThatJointMeetsIt) {
    for (std::size_t joint = 0; joint < 4; ++joint) {
        Mechanism four_bar = pinned_four_bar({}, {10, 20}, {70, 50}, {80, 0});
        four_bar.joints[joint].limits = {-0.1, 0.15};
        const Motion motion = moved(four_bar);
        ASSERT_EQ(motion.shown_branch().stops().size(), 2U);
        for (const double end : motion.shown_branch().stops()) {
            const double travel = motion.at(end).travels[joint];
            EXPECT_NEAR(travel, travel < 0 ? -0.1 : 0.15, 1e-9);
        }
        // Assembled elsewhere, the stops are where they were.
        const double input = motion.shown_branch().inputs.at(0.8);
        EXPECT_NEAR(moved(assembled_at(four_bar, motion.at(input))).shown_branch().inputs.low,
                    motion.shown_branch().inputs.low - input, 1e-8);
    }
}

TEST(Stops, OneThatIsNeverMetLeavesTheCycleAndOneOfSeveralTurnsIsKept) {
    Mechanism four_bar = pinned_four_bar({}, {10, 20}, {70, 50}, {80, 0});
    four_bar.joints[3].limits = {-2, 2};
    EXPECT_TRUE(moved(four_bar).shown_branch().closed());
    four_bar.joints[0].limits = {-1, 20};
    EXPECT_EQ(moved(four_bar).shown_branch().inputs, (Interval{-1, 20}));
}

TEST(Stops, ARacksStrokeIsFollowedToItsEndHoweverManyTurnsThatTakes) {
    Mechanism jack =
        joined({{Revolute, "ground", "pinion"}, {Prismatic, "ground", "rack", {0, 5, 0}, {1, 0, 0}}});
    jack.gears = {{{0, 1}, 10.0 / 360}};
    jack.joints[1].limits = {0, 500};
    EXPECT_NEAR(moved(jack).shown_branch().inputs.high, 50 * full_turn, 1e-6);
}

TEST(Stops, ABlockJustReachesTheEndsOfItsSlotAndAPinThoseOfItsCurvedOne) {
    Mechanism slide = joined({{Prismatic, "ground", "block", {}, {1, 0, 0}}});
    slide.joints[0].limits = {-30, 50};
    const auto parts_of = [](const Mechanism& mechanism) {
        return build_of(study({.task = SketchTask{mechanism}, .parts = {10, 4}}), Making::Cut).assembly.parts;
    };
    // Each rounded corner of the block, 18 long, then touches a round end of the slot.
    EXPECT_NEAR(bounds_of(Shape{parts_of(slide).at(0).plate().cutouts.at(0), {}}).x.length(),
                80 + 2 * (8 + 5), 0.02);

    Mechanism hinge = joined({{Revolute, "ground", "lid"}});
    hinge.tracers = {{1, {100, 0, 0}}};
    hinge.joints[0].limits = {0, pi / 2};
    const std::vector<Part> parts = parts_of(hinge);
    EXPECT_NEAR(bounds_of(Shape{parts.at(0).plate().cutouts.at(0), {}}).x.length(), 15 + 4, 0.02);
    EXPECT_EQ(parts.at(1).holes.size(), 3U);
}

Mechanism arm_in_space() {
    Mechanism arm = joined({{Revolute, "ground", "base"},
                            {Revolute, "base", "upper", {0, 0, 100}, {0, 1, 0}},
                            {Revolute, "upper", "lower", {100, 0, 100}, {0, 1, 0}}},
                           std::nullopt, Space::Spatial);
    arm.tracers = {{3, {180, 0, 100}}};
    arm.drivers = {{0, Law::Linear, {{0, 0}, {2, pi}}}, {1}, {2, Law::Polynomial, {{0, 0}, {1, pi / 2}}}};
    return arm;
}

TEST(Drivers, AnOpenChainWithADriverAtEachJointIsARobot) {
    const Solution solution = solve(SketchTask{.mechanism = arm_in_space(), .times = {1}});
    EXPECT_TRUE(solution.linkages.at(0).is_usable());
    EXPECT_LT(distance(solution.get<SketchDetails>().postures.at(0).place_of(arm_in_space().tracers[0]),
                       {0, 100, 20}),
              1e-9);
}

TEST(Drivers, EachLawsRatesAreTheDerivativesOfItsTravel) {
    for (const Law law : {Law::Linear, Law::Cycloidal, Law::Polynomial}) {
        const Driver driver{0, law, {{1, 2}, {4, -3}}};
        const Progress before = progress_at(driver, 2 - 1e-5);
        const Progress after = progress_at(driver, 2 + 1e-5);
        EXPECT_NEAR(progress_at(driver, 2).speed, (after.travel - before.travel) / 2e-5, 1e-8);
        EXPECT_NEAR(progress_at(driver, 2).acceleration, (after.speed - before.speed) / 2e-5, 1e-8);
        EXPECT_EQ(progress_at(driver, 0).travel, 2);
        EXPECT_NEAR(progress_at(driver, 4).travel, -3, 1e-12);
    }
}

TEST(Drivers, PullingTheEndPointMovesThemAllAndStopsAtTheStrokes) {
    const Mechanism digger = example_mechanism("57-excavator");
    const Tracer tooth = digger.tracers[0];
    const auto reached = [&](Vec2 target) {
        const std::vector<double> travels = travels_to_reach(digger, {0, 0, 0}, [&](const Posture& posture) {
            return flat(posture.place_of(tooth)) - target;
        });
        return must(posture_with(digger, digger.driven_joints(), travels));
    };
    EXPECT_LT(distance(flat(reached({3200, -300}).place_of(tooth)), {3200, -300}), 1e-3);
    const Posture stretched = reached({9000, 0});
    EXPECT_GT(stretched.place_of(tooth).x, 4000);
    for (const std::size_t joint : digger.driven_joints()) {
        EXPECT_TRUE(must(digger.joints[joint].limits).widened(1e-6).contains(stretched.travels[joint]));
    }
}

TEST(Drivers, AKeyedParallelogramPassesItsChangePoints) {
    Mechanism parallelogram = pinned_four_bar({}, {0, 20}, {70, 20}, {70, 0});
    parallelogram.driver.reset();
    parallelogram.drivers = {{0, Law::Linear, {{0, 0}, {4, full_turn}}}};
    const SketchDetails details = details_of({.mechanism = parallelogram, .times = {1, 3.5}});
    ASSERT_EQ(details.postures.size(), 2U);
    EXPECT_NEAR(details.postures[0].output, pi / 2, 1e-4);
    EXPECT_NEAR(details.postures[1].output, 1.75 * pi, 1e-9);
}

TEST(Machines, WhatCannotWorkIsExplained) {
    const auto last_note = [](const Mechanism& mechanism) { return analysed(mechanism).notes.back(); };
    Mechanism four_bar = pinned_four_bar({}, {40, 70}, {120, 80}, {150, 0});
    four_bar.gears = {{{0, 3}, 2}};
    EXPECT_THAT(last_note(four_bar), HasSubstr("The gears lock it"));
    four_bar.gears.clear();
    four_bar.driver.reset();
    four_bar.drivers = {{0}, {3}};
    EXPECT_THAT(last_note(four_bar), HasSubstr("only 1 degree of freedom, but 2 drivers"));
    four_bar.drivers = {{0, Law::Linear, {{0, 0}, {6, 6}}}};
    EXPECT_THAT(last_note(four_bar), HasSubstr("because the mechanism locks"));
    four_bar.joints[0].limits = {0, 0.25};
    EXPECT_THAT(last_note(four_bar), HasSubstr("ends after 0.25 s, because joint A meets its stop"));
    Mechanism arm = arm_in_space();
    arm.drivers.erase(arm.drivers.begin());
    EXPECT_THAT(last_note(arm), HasSubstr("3 degrees of freedom, but only 2 drivers"));
}

TEST(Machines, BadFieldsAreNamed) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {R"("bodies": [{"link": "a", "mass": -1}])", "task.bodies[0].mass: cannot be negative"},
        {R"("gears": [{"joints": [0, 0], "ratio": 1}])",
         "task.gears[0].joints: must be two different joints"},
        {R"("drivers": [{"joint": 0, "keys": [[2, 0], [1, 5]]}])",
         "task.drivers[0].keys[1]: the keys are out of order"},
        {R"("drivers": [{"joint": 0}, {"joint": 0}])", "task.drivers[1].joint: already has a driver"},
        {R"("driver": 0, "drivers": [{"joint": 0}])", "task.drivers: cannot be given together"},
        {R"("times": [1e9])", "task.times[0]: a time must lie between 0 and 3600 s"},
        {R"("springs": [{"links": ["a", "b"], "points": [[0, 0], [1, 1]]}])",
         "task.springs[0].links[1]: is not the name of a link"}};
    for (const auto& [fields, message] : faults) {
        const std::string text =
            R"({"format": "linkwright", "version": 1, "task": {"kind": "mechanism", "joints": [{"type": "R", "links": ["ground", "a"], "point": [0, 0]}], )" +
            fields + "}}";
        EXPECT_THAT([&] { parse_design(text); }, testing::ThrowsMessage<InputError>(HasSubstr(message)));
    }
}

} // namespace
} // namespace lw::test
