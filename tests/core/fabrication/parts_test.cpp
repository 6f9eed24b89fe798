#include "core/drawing/outlines.h"
#include "core/fabrication/flat/engraving.h"
#include "core/fabrication/layout.h"
#include "core/io/design/design_file.h"
#include "core/io/export/csv.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/study/build.h"
#include "core/text/errors.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using enum JointType;

Assembly cut(const Design& design) {
    return build_of(study(design), Making::Cut).assembly;
}

void expect_sound_plate(const Part& part, const PartSizes& sizes) {
    const Polyline outline = flatten(part.plate().outline, sizes.link_width / 100);
    for (const Circle& hole : part.plate().holes) {
        EXPECT_TRUE(polygon_contains(outline, hole.centre));
        EXPECT_GT(distance(must(nearest_on({&outline, 1}, hole.centre)), hole.centre), 1.3 * hole.radius);
    }
    for (const Path& slot : part.plate().cutouts) {
        EXPECT_THAT(flatten(slot, sizes.link_width / 100), testing::Each(testing::Truly([&](Vec2 point) {
                        return polygon_contains(outline, point);
                    })));
    }
    const std::vector<Text> texts = engravings_of(part, sizes);
    EXPECT_EQ(texts.size(), part.holes.size() + 1) << part.name;
    for (const Text& text : texts) {
        EXPECT_TRUE(polygon_contains(outline, text.anchor)) << part.name << ": " << text.content;
    }
}

TEST(Parts, HaveTheirHolesSlotsAndLettersOnTheirMaterialAndLieApart) {
    for (const char* name :
         {"02-lid", "06-slider-crank", "17-spherical-four-bar", "22-jansen", "23-quick-return",
          "38-planar-motion-in-space", "54-lid-with-strut", "57-excavator", "58-planet-gear"}) {
        SCOPED_TRACE(name);
        const auto [motion, assembly] = build_of(study(example_design(name)), Making::Cut);
        for (const Link& link : motion.mechanism.links) {
            const auto is_its_plate = [&](const Part& part) {
                return part.kind == PartKind::Plate && part.link == link.id;
            };
            EXPECT_NE(std::ranges::any_of(assembly.parts, is_its_plate),
                      is_in_cylinder(motion.mechanism, link.id));
        }
        for (const Part& part : assembly.parts) {
            if (part.kind == PartKind::Plate) {
                expect_sound_plate(part, assembly.sizes);
            }
        }
        const std::vector<Layer> layers = cutting_drawing(assembly, {}, Unit::Millimetre).drawing.layers;
        for (std::size_t i = 0; i + 1 < layers.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                EXPECT_EQ(shared_area(bounds_of(layers[i].shapes.back()), bounds_of(layers[j].shapes.back())),
                          0);
            }
        }
    }
}

TEST(Parts, HolesThatRunIntoEachOtherAreWarnedOf) {
    EXPECT_THAT(cut({.task = FourBarTask{{40, 4, 35, 30}}, .parts = {10, 3}}).notes,
                testing::Not(testing::Contains(testing::HasSubstr("overlaps"))));
    const Assembly crowded = cut({.task = FourBarTask{{40, 4, 35, 30}}, .parts = {10, 5}});
    EXPECT_THAT(crowded.notes,
                testing::Contains(testing::StartsWith("In the input part, a hole overlaps a hole:")));
    EXPECT_THAT(must(crowded.trouble), testing::HasSubstr("pin A meets pin B"));
}

TEST(Parts, StayOnTheirSheetsAndAreTurnedToFit) {
    const Assembly assembly = cut({.task = FourBarTask{{100, 25, 90, 70}}, .parts = {10}});
    const auto [drawing, sheets] = cutting_drawing(assembly, Vec2{40, 120}, Unit::Millimetre);
    EXPECT_GT(sheets, 1U);
    for (const Layer& layer : std::span(drawing.layers).first(drawing.layers.size() - 1)) {
        const Box box = bounds_of(layer.shapes.back());
        EXPECT_EQ(std::floor(box.x.low / 40), std::floor(box.x.high / 40));
        EXPECT_TRUE(drawing.page.contains(box.low()) && drawing.page.contains(box.high()));
    }
    EXPECT_EQ(cutting_drawing(assembly, Vec2{90, 90}, Unit::Millimetre).drawing.page.y.high,
              90); // the ground lies aslant
    EXPECT_THAT(
        [&] {
            cutting_drawing(assembly, Vec2{70, 70}, Unit::Millimetre);
        },
        testing::ThrowsMessage<InputError>(testing::HasSubstr("too small for the part ground (110 × 10)")));
}

TEST(Parts, TheBillHasLayersAndPinLengthsAndKeepsNamesAsText) {
    Mechanism mechanism = pinned_four_bar({0, 0}, {0, 70}, {88, 50}, {25, 0});
    mechanism.links[1].name = "=1+1, \"x\"";
    const std::string bill = bill_csv(
        cut({.task = SketchTask{mechanism},
             .parts = {.link_width = 10, .pin_diameter = 4, .thickness = 3, .running_clearance = 0.2}}),
        Unit::Millimetre);
    EXPECT_THAT(bill, testing::HasSubstr("\n\"'=1+1, \"\"x\"\"\",plate,1,1,80,10,3,\n"));
    EXPECT_THAT(bill, testing::HasSubstr("\npin A,pin,1,0 to 1,6.2,,,4\n"));
    EXPECT_THAT(bill, testing::HasSubstr(
                          "\npost Z1,pin,1,0 to 4,15.8,,,4\nspacer on post Z1,spacer,3,1 2 3,,,3,7.1\n"));
}

TEST(Parts, ABentLinkKeepsItsTrueArcsAndADrawnOneReachesItsHoles) {
    Mechanism arm = joined({{Revolute, "ground", "arm"}});
    arm.tracers = {{1, {80, 0, 0}}};
    arm.outlines = {{1, {{40, 30}}, true}};
    const auto plate = [&] { return cut({.task = SketchTask{arm}, .parts = {10}}).parts.at(1).plate(); };
    EXPECT_LE(plate().outline.vertices.size(), 10U);
    const Box box = bounds_of(Shape{plate().outline, {}});
    EXPECT_THAT((std::array{box.x.low, box.x.high, box.y.low, box.y.high}),
                testing::Pointwise(testing::DoubleNear(0.01), {-5, 85, -5, 35}));
    arm.outlines = {{1, {{-10, -10}, {50, -10}, {50, 10}, {-10, 10}}}};
    EXPECT_NEAR(bounds_of(Shape{plate().outline, {}}).x.high, 85, 0.01);
}

/// Of the two toothed edges, at a posture.
double gap_of_teeth(const Assembly& assembly, const Posture& posture) {
    std::vector<Polyline> edges;
    for (const Part& part : assembly.parts) {
        const auto is = [&](const char* kind) {
            return part.kind == PartKind::Plate && part.name.ends_with(kind);
        };
        if (is("wheel") || is("rack") || is("ring")) {
            edges.push_back(flatten(moved(is("ring") ? part.plate().cutouts.at(0) : part.plate().outline,
                                          flat(posture.links[part.link] * part.frame)),
                                    0.002));
        }
    }
    double least = infinity;
    const Box near = bounds_of(edges.at(1)).widened(1);
    for (std::size_t i = 1; i < edges.at(0).size(); ++i) {
        for (std::size_t j = 1; j < edges[1].size() && near.contains(edges[0][i]); ++j) {
            if (std::abs(edges[0][i].x - edges[1][j].x) < 8 && std::abs(edges[0][i].y - edges[1][j].y) < 8) {
                least = std::min(
                    least, segment_distance({edges[0][i - 1], edges[0][i]}, {edges[1][j - 1], edges[1][j]}));
            }
        }
    }
    return least;
}

TEST(Teeth, OfWheelsRingsAndRacksStayInMeshWithoutTouching) {
    struct Case {
        NamedJoint second;
        double ratio;
    };
    for (const auto& [second, ratio] : {Case{{Revolute, "ground", "b", {40, 30, 0}}, -2.0 / 3},
                                        Case{{Revolute, "ground", "b", {0, 30, 0}}, 0.4},
                                        Case{{Prismatic, "ground", "b", {60, -60, 0}, {0.6, 0.8, 0}}, 0.3}}) {
        Mechanism mechanism = joined({{Revolute, "ground", "a"}, second});
        mechanism.joints[0].limits = {-1, 4.5};
        mechanism.gears = {{{0, 1}, ratio}};
        const auto [motion, assembly] =
            build_of(study({.task = SketchTask{mechanism}, .parts = {8}}), Making::Solid);
        for (const double input : {-0.97, 0.0, 0.09, 0.2, 4.47}) {
            EXPECT_THAT(gap_of_teeth(assembly, motion.at(input)),
                        testing::AllOf(testing::Gt(0.02), testing::Lt(0.15)))
                << ratio << " at " << input;
        }
    }
}

TEST(PartsInSpace, ACollisionThatRemainsIsReported) {
    Design design = example_design("40-five-link-suspension");
    EXPECT_EQ(build_of(study(design), Making::Solid).assembly.trouble, std::nullopt);
    design.parts.link_width = 400;
    EXPECT_THAT(must(build_of(study(design), Making::Solid).assembly.trouble),
                testing::StartsWith("A collision remains"));
}

} // namespace
} // namespace lw::test
