#include "core/drawing/outlines.h"
#include "core/fabrication/layout.h"
#include "core/io/design/design_file.h"
#include "core/io/export/svg.h"
#include "core/io/result.h"
#include "core/math/random.h"
#include "core/mechanism/chain/resizing.h"
#include "core/study/build.h"
#include "core/tasks/sketch/driving_dyad.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/errors.h"
#include "core/views/scene.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Sketching, EverySynthesizedLinkageMovesTheSameAsASketch) {
    for (const auto& file : files_in(source("resources/examples"))) {
        const Study original = study(load_design(file));
        if (!original.design.chosen) {
            continue;
        }
        const Motion& exact = *original.motion;
        const double start = exact.shown_branch().inputs.at(0.4);
        const double end = exact.shown_branch().inputs.at(0.6);
        const Motion sketched = moved(assembled_at(exact.mechanism, exact.at(start)));
        ASSERT_TRUE(sketched.moves()) << file;
        const Posture posture = sketched.at(end - start);
        if (std::holds_alternative<Platform>(*original.design.chosen)) { // whose output is no joint's travel
            EXPECT_LT(distance(posture.place_of(sketched.traced), exact.at(end).place_of(exact.traced)),
                      1e-7 * original.solution.size)
                << file;
            continue;
        }
        EXPECT_NEAR(wrap_near(posture.output - (exact.at(end).output - exact.at(start).output)), 0, 1e-7)
            << file;
    }
}

TEST(Sketching, ATypedLengthLeavesEveryOtherAsItWas) {
    for (const char* name : {"22-jansen", "23-quick-return", "24-watt-six-bar"}) {
        const Mechanism mechanism = example_mechanism(name);
        const std::vector<LinkSpan> before = link_spans(mechanism);
        for (std::size_t typed = 0; typed < before.size(); ++typed) {
            const auto wanted = [&](std::size_t i) {
                return distance(before[i].from, before[i].to) - (i == typed ? 0.5 : 0);
            };
            const std::vector<LinkSpan> after = link_spans(must(resized(mechanism, typed, wanted(typed))));
            ASSERT_EQ(after.size(), before.size()) << name << before[typed].name;
            const bool in_line = before[typed].link == ground_link && std::string(name) == "24-watt-six-bar";
            for (std::size_t i = 0; i < after.size(); ++i) {
                if (i == typed || !in_line || before[i].link != ground_link) {
                    EXPECT_NEAR(distance(after[i].from, after[i].to), wanted(i), 1e-8)
                        << name << before[typed].name << before[i].name;
                }
            }
        }
        EXPECT_FALSE(resized(mechanism, 0, 1e4));
        EXPECT_FALSE(resized(mechanism, 0, -1));
    }
}

TEST(Sketching, AnAddedDriverGivesTheSwingAndTheTimeRatio) {
    Mechanism pushed = example_mechanism("23-quick-return");
    pushed.driver = 6;
    for (const Mechanism& mechanism : {example_mechanism("18-watt"), pushed}) {
        const Motion motion = moved(mechanism);
        const Interval swing =
            motion.shown_branch().inputs.widened(-0.2 * motion.shown_branch().inputs.length());
        for (const double ratio : {1.0, 1.25, 1.6}) {
            Mechanism driven = must(with_driving_dyad(mechanism, motion, swing, ratio)).mechanism;
            EXPECT_EQ(driven.links.size(), mechanism.links.size() + 2);
            driven.output = mechanism.driver;
            const Motion cranked = moved(driven);
            ASSERT_TRUE(cranked.shown_branch().closed());
            EXPECT_NEAR(must(time_ratio(cranked)), ratio, 1e-6);
            Interval swung;
            for (const Posture& posture : cranked.shown_run().samples) {
                swung.include(swing.middle() + posture.output);
            }
            EXPECT_NEAR(swung.low, swing.low, 1e-3 * swing.length());
            EXPECT_NEAR(swung.high, swing.high, 1e-3 * swing.length());
        }
    }
    const Mechanism crank = example_mechanism("20-hoecken");
    EXPECT_FALSE(with_driving_dyad(crank, moved(crank), {0, radians(200)}, 1));
}

TEST(Sketching, DeletingALinkKeepsItsNeighboursAndTheirSharedPins) {
    Mechanism mechanism = example_mechanism("22-jansen");
    remove_link(mechanism, must(mechanism.find_link("thigh")));
    EXPECT_EQ(mechanism.links.size(), 7U);
    EXPECT_TRUE(mechanism.joints.back().joins(must(mechanism.find_link("lower rod"))) &&
                mechanism.joints.back().joins(must(mechanism.find_link("foot"))));
    EXPECT_EQ(mechanism.driver, 0U);
    remove_link(mechanism, must(mechanism.find_link("upper rod")));
    EXPECT_EQ(mechanism.points_of(must(mechanism.find_link("hip"))).size(), 3U);
    remove_joint(mechanism, 0);
    EXPECT_FALSE(mechanism.driver);
}

TEST(Sketching, ASliderTakesTheLinkThatPassesUnderIt) {
    Mechanism mechanism;
    add_ground_pivot(mechanism, {0, 0}, 1);
    add_ground_pivot(mechanism, {0, -40}, 1);
    add_link(mechanism, {0, 0}, {20, 0}, 1);
    add_link(mechanism, {0, -40}, {40, 40}, 1);
    add_slider(mechanism, {20, 0}, {1, 0}, 1);
    EXPECT_EQ(mechanism.link_name(mechanism.joints.back().first), "link 2");
    EXPECT_NEAR(must(time_ratio(moved(mechanism))), 2, 1e-6);
}

void scribble(Mechanism& mechanism, Random& random) {
    const auto place = [&] {
        return Vec2{10 * std::floor(random.between(0, 4)), 10 * std::floor(random.between(0, 3))};
    };
    const auto any_of = [&](std::size_t count) {
        return static_cast<std::size_t>(random.between(0, static_cast<double>(count)));
    };
    const Vec2 from = place();
    const Vec2 to = place();

    switch (any_of(12)) {
    case 0:
    case 1:
        add_ground_pivot(mechanism, from, 1);
        break;
    case 2:
        add_slider(mechanism, from, to, 1);
        break;
    case 3:
        add_pin(mechanism, from, 1);
        break;
    case 4:
        move_point(mechanism, from, to, 1);
        break;
    case 5:
        remove_link(mechanism, mechanism.links.back().id);
        break;
    case 6:
        mechanism.loads.push_back({mechanism.links[any_of(mechanism.links.size())].id, from, to, 1});
        break;
    case 7:
        mechanism.driver =
            mechanism.joints.empty() ? std::nullopt : std::optional(any_of(mechanism.joints.size()));
        break;
    default:
        add_link(mechanism, from, to, 1);
    }
}

TEST(Sketching, WhateverIsScribbledCanBeSavedDrawnAndCut) {
    Random random(8);
    int moving = 0;
    for (int sketch = 0; sketch < 60; ++sketch) {
        Mechanism mechanism =
            sketch % 2 == 0 ? Mechanism{} : pinned_four_bar({0, 0}, {0, 10}, {20, 20}, {30, 0});
        for (int stroke = 0; stroke < 8; ++stroke) {
            scribble(mechanism, random);
            mechanism.drop_unused_links();
            const std::string saved = format_design({.task = SketchTask{mechanism}});
            SCOPED_TRACE(saved);
            const Study result = study(parse_design(saved));
            ASSERT_EQ(format_design(result.design), saved);
            const View view{
                .viewport = Viewport::fitting(scene_bounds(result, {}), {600, 400}, 20),
                .overlays = {
                    .velocities = true, .accelerations = true, .instant_centres = true, .centrodes = true}};
            std::string shown = result_report(result) + to_svg(scene(result, view, 0));
            if (result.motion) {
                moving += result.motion->moves() ? 1 : 0;
                const Assembly assembly = build_of(result, Making::Cut).assembly;
                EXPECT_GE(assembly.parts.size(), mechanism.links.size() - 1);
                shown += to_svg(cutting_drawing(assembly, {}, Unit::Millimetre).drawing);
                for (const Posture& posture : result.motion->shown_run().samples) {
                    ASSERT_LT(joint_misfit(result.motion->mechanism, posture), 1e-6);
                }
            }
            ASSERT_THAT(shown, Not(testing::ContainsRegex("[^a-z]nan")));
        }
    }
    EXPECT_GT(moving, 40);
}

TEST(MechanismFile, BadJointsAreRefusedByPlaceAndCause) {
    const auto complaint = [](const std::string& joint, const std::string& more = "") -> std::string {
        try {
            parse_design(
                R"({"format": "linkwright", "version": 1, "task": {"kind": "mechanism", "joints": [)" +
                joint + "]" + more + "}}");
        } catch (const InputError& error) {
            return error.what();
        }
        return "accepted";
    };
    const std::string pin = R"({"type": "R", "links": ["ground", "a"], "point": [0, 0]})";
    EXPECT_EQ(complaint(pin), "accepted");
    EXPECT_THAT(complaint(pin, R"(, "driver": 1)"), HasSubstr("task.driver: must be the index"));
    EXPECT_THAT(complaint(pin, R"(, "loads": [{"link": "b", "torque": 1}])"),
                HasSubstr("link: is not the name of a link"));
    EXPECT_THAT(complaint(pin, R"(, "tracers": [{"link": "a", "point": [0, 0, 0]}])"),
                HasSubstr("the first point has two numbers"));
    EXPECT_THAT(complaint(R"({"type": "R", "links": ["a", "a"], "point": [0, 0]})"),
                HasSubstr("two different links"));
    EXPECT_THAT(complaint(R"({"type": "S", "links": ["a", "b"], "point": [0, 0]})"),
                HasSubstr("only R and P"));
    EXPECT_THAT(complaint(R"({"type": "P", "links": ["a", "b"], "point": [0, 0], "axis": [0, 0]})"),
                HasSubstr("axis: must have a direction"));
    EXPECT_THAT(complaint(R"({"type": "H", "links": ["a", "b"], "point": [0, 0, 0], "axis": [0, 0, 1]})"),
                HasSubstr("pitch"));
    EXPECT_THAT(
        complaint(
            R"({"type": "U", "links": ["a", "b"], "point": [0, 0, 0], "axis": [0, 0, 1], "axis2": [0, 0, 2]})"),
        HasSubstr("parallel"));
}

TEST(Sketching, ADriverForAGreatTimeRatioHasItOrIsRefused) {
    const Motion four_bar = must(study({.task = FourBarTask{{1, 3, 3.5, 3}}}).motion);
    const Mechanism mechanism = assembled_at(four_bar.mechanism, four_bar.at(0));
    int found = 0;
    for (const double ratio : {2.0, 3.0, 3.5, 4.0, 5.0}) {
        for (const double swing : {30, 60, 120}) {
            if (std::optional<DrivenSketch> driven =
                    with_driving_dyad(mechanism, moved(mechanism), {0, radians(swing)}, ratio)) {
                driven->mechanism.output = mechanism.driver;
                EXPECT_NEAR(must(time_ratio(moved(driven->mechanism))), ratio, 1e-6) << swing;
                ++found;
            }
        }
    }
    EXPECT_GT(found, 0);
}

} // namespace
} // namespace lw::test
