#include "core/io/design/design_file.h"
#include "tests/support/mechanisms.h"
#include "tests/support/outlines.h"
#include "tests/support/workbench.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

// STEP files are read back by gmsh.

namespace lw::test {
namespace {

class Solids : public testing::Test {
protected:
    std::string run(const std::string& command) const {
        const Outcome outcome = bench.run(command);
        EXPECT_EQ(outcome.exit_code, 0) << command << "\n" << outcome.err;
        return outcome.out;
    }

    nlohmann::json read_step(const std::string& files) const {
        return nlohmann::json::parse(run(fmt::format(
            "/usr/bin/python3 '{}' {}", source("tests/app/readers/read_step.py").string(), files)));
    }

    /// What gmsh finds at so many inputs round the cycle.
    nlohmann::json round_the_cycle(const Design& design, int count) const {
        const Study solved = study(design);
        SketchTask sketch = sketch_of(solved, 0);
        sketch.measured_on.clear();
        // A sketch opens without the search that found it.
        bench.write("a.lkw", format_design(link_choice_of(design.task) != nullptr ? Design{.task = sketch}
                                                                                  : solved.design));
        for (int i = 0; i < count; ++i) {
            run(fmt::format("linkwright export a.lkw -o {}.step --input {}", i, 7 + 360 * i / count));
        }
        return read_step("*.step");
    }

    void expect_no_overlap(const Design& design, int count, std::size_t least_solids) const {
        const nlohmann::json files = round_the_cycle(design, count);
        ASSERT_EQ(files.size(), static_cast<std::size_t>(count));
        for (const nlohmann::json& file : files) {
            EXPECT_GE(file["solids"].size(), least_solids);
            EXPECT_EQ(file["overlaps"].dump(), "[]");
            EXPECT_EQ(file["faces"].dump(), R"(["Cylinder","Plane"])");
        }
    }

    Workbench bench;
};

TEST_F(Solids, OfACrankRockerDoNotOverlap) {
    expect_no_overlap({.task = FourBarTask{{100, 35, 110, 80}, Vec2{60, 45}}}, 8, 8);
}

TEST_F(Solids, OfADoubleCrankDoNotOverlap) {
    expect_no_overlap({.task = FourBarTask{{25, 70, 90, 80}}}, 6, 21);
}

TEST_F(Solids, OfASphericalFourBarDoNotOverlap) {
    expect_no_overlap(example_design("17-spherical-four-bar"), 6, 8);
}

TEST_F(Solids, OfTheJansenLegDoNotOverlap) {
    expect_no_overlap(example_design("22-jansen"), 6, 15);
}

TEST_F(Solids, OfATenLinkPathDoNotOverlap) {
    PathTask task = outline_task("heart", 10, 40);
    task.require.buildable = true;
    expect_no_overlap({.task = task}, 6, 23);
}

TEST_F(Solids, OverlapWhereTheProgramSaysThatNoOrderHolds) {
    bench.write("a.lkw", format_design({.task = FourBarTask{{40, 4, 35, 30}}, .parts = {10, 5}}));
    EXPECT_THAT(bench.run("linkwright export a.lkw -o a.step").err, testing::HasSubstr("cannot be stacked"));
    EXPECT_THAT(read_step("a.step")[0]["overlaps"].dump(), testing::HasSubstr(R"(["pin A","pin B"])"));
}

TEST_F(Solids, AreNamedInMillimetresAndTheSameInStl) {
    bench.write("a.lkw", format_design({.unit = Unit::Inch,
                                        .task = FourBarTask{{4, 1, 3.5, 3}},
                                        .parts = {.link_width = 0.5,
                                                  .pin_diameter = 0.2,
                                                  .thickness = 0.125,
                                                  .running_clearance = 0.01}}));
    run("linkwright export a.lkw -o a.step && linkwright export a.lkw -o b.stl && linkwright export a.lkw "
        "--assembly -o c.stl");
    const nlohmann::json solids = read_step("a.step")[0]["solids"];
    EXPECT_EQ(solids[0]["name"], "ground");
    EXPECT_EQ(solids[4]["name"], "pin A");
    EXPECT_NEAR(solids[0]["volume"].get<double>(),
                3.175 * (101.6 * 12.7 + pi * 6.35 * 6.35 - 2 * pi * 2.667 * 2.667), 1e-3);
    EXPECT_NEAR(solids[4]["volume"].get<double>(), (2 * 3.175 + 0.254) * pi * 2.54 * 2.54, 1e-3);
    double volume = 0;
    for (const nlohmann::json& solid : solids) {
        volume += solid["volume"].get<double>();
    }
    for (const char* file : {"b.stl", "c.stl"}) {
        const std::string report = run(fmt::format("admesh {} | tr -s ' '", file));
        EXPECT_THAT(report, testing::AllOf(testing::HasSubstr("Number of parts : 8 "),
                                           testing::HasSubstr("Total disconnected facets : 0 0"),
                                           testing::HasSubstr("Facets reversed : 0")));
        EXPECT_NEAR(std::stod(report.substr(report.find("Volume : ") + 9)), volume, 1e-3 * volume);
    }
}

TEST_F(Solids, OfALinkageInSpaceAreOneForEachPart) {
    for (const auto& [example, count] :
         {std::pair{"16-yang-freudenstein", 8U}, std::pair{"40-five-link-suspension", 10U}}) {
        run(fmt::format("linkwright export '{}' -o a.step", example_file(example).string()));
        const nlohmann::json file = read_step("a.step")[0];
        EXPECT_EQ(file["solids"].size(), count) << example;
        EXPECT_EQ(file["overlaps"].dump(), "[]") << example;
    }
}

TEST_F(Solids, AreWrittenByAModuleThatTheProgramDoesNotLoadToStart) {
    EXPECT_THAT(run("ldd " LINKWRIGHT_PROGRAM),
                testing::AllOf(testing::HasSubstr("libQt6Core"), testing::Not(testing::HasSubstr("libTK"))));
}

} // namespace
} // namespace lw::test
