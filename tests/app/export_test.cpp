#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/math/geometry/vec2.h"
#include "core/report/derivation.h"
#include "core/views/report_figures.h"
#include "tests/support/workbench.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <map>
#include <set>
#include <sstream>

// Every export is read back by a program that is not ours.
namespace lw::test {
namespace {

using nlohmann::json;
using testing::DoubleNear;
using testing::HasSubstr;

struct UnitCase {
    const char* symbol;
    double millimetres;
    int dxf_code;
};

constexpr std::array units{UnitCase{"mm", 1, 4}, UnitCase{"in", 25.4, 1}};

class Exports : public testing::Test {
protected:
    /// Links of 101.6, 25.4, 88.9 and 76.2 mm: 4, 1, 3.5 and 3 inches. Holes of 5.08 mm.
    void write_design(const UnitCase& unit, const std::string& name = "Crank-rocker") {
        const double inch = 25.4 / unit.millimetres;
        bench.write(
            "a.lkw",
            json{{"format", "linkwright"},
                 {"version", 1},
                 {"name", name},
                 {"unit", unit.symbol},
                 {"parts",
                  {{"link_width", 0.5 * inch}, {"pin_diameter", 0.2 * inch}, {"thickness", 0.125 * inch}}},
                 {"task",
                  {{"kind", "four-bar"},
                   {"lengths", {4 * inch, inch, 3.5 * inch, 3 * inch}},
                   {"tracer", {0, 2 * inch}}}}}
                .dump());
    }

    std::string run(const std::string& command) const {
        const Outcome outcome = bench.run(command);
        EXPECT_EQ(outcome.exit_code, 0) << command << "\n" << outcome.err;
        return outcome.out;
    }

    // Debian's ezdxf belongs to Debian's Python, whichever comes first on the path.
    static std::string reader(const std::string& name) {
        return fmt::format("/usr/bin/python3 '{}'", source("tests/app/readers/" + name).string());
    }

    json read_dxf(const std::string& file) const {
        json dxf = json::parse(run(reader("read_dxf.py") + " " + file));
        EXPECT_EQ(dxf["version"], "AC1015");
        EXPECT_EQ(dxf["faults"], json::array());
        return dxf;
    }

    static double number_after(const std::string& text, const std::string& label) {
        return std::stod(text.substr(text.find_first_of("0123456789", text.find(label) + label.size())));
    }

    Workbench bench;
};

TEST_F(Exports, PartsAsDxfHaveTrueHolesArcsAndUnits) {
    for (const UnitCase& unit : units) {
        write_design(unit);
        run(fmt::format("linkwright export a.lkw --parts --kerf {} -o a.dxf", 0.254 / unit.millimetres));
        const json dxf = read_dxf("a.dxf");
        EXPECT_EQ(dxf["units"], unit.dxf_code);
        std::map<std::string, Polyline> holes;
        std::map<std::string, int> arcs;
        for (const json& entity : dxf["entities"]) {
            if (entity["type"] == "CIRCLE") {
                holes[entity["layer"]].push_back(unit.millimetres *
                                                 Vec2{entity["centre"][0], entity["centre"][1]});
                EXPECT_NEAR(2 * entity["radius"].get<double>() * unit.millimetres, 5.08 - 0.254, 1e-9);
            } else if (entity["type"] == "LWPOLYLINE" && entity["layer"] != "labels") {
                const json& vertices = entity["vertices"];
                EXPECT_EQ(entity["closed"], true);
                arcs[entity["layer"]] += static_cast<int>(std::count_if(
                    vertices.begin(), vertices.end(), [](const json& vertex) { return vertex[2] != 0; }));
                if (vertices.size() == 4) {
                    EXPECT_NEAR(unit.millimetres * distance(Vec2{vertices[0][0], vertices[0][1]},
                                                            {vertices[1][0], vertices[1][1]}),
                                12.7 + 0.254, 1e-9);
                }
            } else {
                EXPECT_EQ(entity["layer"], "labels");
            }
        }
        EXPECT_EQ(arcs,
                  (std::map<std::string, int>{{"ground", 2}, {"input", 2}, {"coupler", 3}, {"output", 2}}));
        const auto span = [&](const char* part, std::size_t hole) {
            return distance(holes[part].at(0), holes[part].at(hole));
        };
        EXPECT_THAT((std::vector{span("ground", 1), span("input", 1), span("coupler", 1), span("output", 1),
                                 span("coupler", 2)}),
                    testing::Pointwise(DoubleNear(1e-9), {101.6, 25.4, 88.9, 76.2, 50.8}));
    }
}

TEST_F(Exports, PartsAsSvgAndPdfMeasureTrueOnPaper) {
    constexpr double pixels_per_millimetre = 4;
    for (const UnitCase& unit : units) {
        write_design(unit);
        for (const char* make_pdf :
             {"linkwright export a.lkw --parts -o a.svg && rsvg-convert -f pdf a.svg -o a.pdf",
              "linkwright export a.lkw --parts -o a.pdf"}) {
            const json centres =
                json::parse(run(fmt::format("{} && pdftoppm -gray -r {} a.pdf | {} 230 340", make_pdf,
                                            25.4 * pixels_per_millimetre, reader("read_holes.py"))));
            ASSERT_EQ(centres.size(), 9U) << make_pdf;
            std::vector<double> spans;
            for (const json& a : centres) {
                for (const json& b : centres) {
                    spans.push_back(distance(Vec2{a[0], a[1]}, {b[0], b[1]}) / pixels_per_millimetre);
                }
            }
            for (const double length : {101.6, 25.4, 88.9, 76.2}) {
                EXPECT_THAT(spans, testing::Contains(DoubleNear(length, 0.15))) << make_pdf << unit.symbol;
            }
        }
    }
}

TEST_F(Exports, PartsAsStlAreClosedSolidsInMillimetres) {
    const double pi = std::acos(-1);
    const double perimeter = 88.9 + 50.8 + std::hypot(88.9, 50.8);
    const double area = 12.7 * (101.6 + 25.4 + 76.2) + 88.9 * 50.8 / 2 + 6.35 * perimeter +
                        4 * pi * 6.35 * 6.35 - 9 * pi * 2.54 * 2.54 +
                        8 * pi * 2.54 * 2.54; // four pins, each through two plates
    const auto inspect = [&] {
        std::string report = run("linkwright export a.lkw -o a.stl && admesh a.stl");
        for (const char* fault :
             {"Total disconnected facets", "Degenerate facets", "Facets reversed", "Backwards edges"}) {
            EXPECT_EQ(number_after(report, fault), 0) << fault;
        }
        return report;
    };
    for (const UnitCase& unit : units) {
        write_design(unit);
        const std::string report = inspect();
        EXPECT_EQ(number_after(report, "Number of parts"), 8);
        EXPECT_NEAR(number_after(report, "Max Z"), 2 * 3.175, 1e-5);
        EXPECT_NEAR(number_after(report, "Volume"), 3.175 * area, 1e-3 * area * 3.175);
    }
    for (const char* sliding : {"06-slider-crank", "08-trammel"}) {
        bench.write("a.lkw", read_file(example_file(sliding)));
        EXPECT_GE(number_after(inspect(), "Number of parts"), 4);
    }
}

TEST_F(Exports, ASliderGetsASlotForItsWholeStrokeAndABlock) {
    run(fmt::format("linkwright export '{}' --parts --link-width 10 -o a.dxf",
                    example_file("06-slider-crank").string()));
    const json dxf = read_dxf("a.dxf");
    const auto slot = std::find_if(dxf["entities"].begin(), dxf["entities"].end(),
                                   [](const json& entity) { return entity["type"] == "LWPOLYLINE"; });
    ASSERT_EQ((*slot)["layer"], "ground");
    const json& ends = (*slot)["vertices"];
    EXPECT_NEAR(std::abs(ends[2][0].get<double>() - ends[1][0].get<double>()), 80 + 20,
                0.01); // the stroke, and room for the block
    EXPECT_THAT(dxf.dump(), HasSubstr("output block"));
}

TEST_F(Exports, TheSheetStatesItsScaleOnPaperOfTheRightSize) {
    for (const UnitCase& unit : units) {
        write_design(unit);
        const std::string text = run(
            "linkwright export a.lkw -o a.pdf --paper letter && pdfinfo a.pdf && pdftotext -layout a.pdf -");
        EXPECT_THAT(text, HasSubstr("792 x 612 pts"));
        // The ground is 101.6 mm long, and so 50.8 mm at 1:2.
        EXPECT_THAT(run("linkwright export a.lkw -o a.svg --paper letter && " + reader("read_strokes.py") +
                        " <a.svg"),
                    HasSubstr(" 50.800 "));
        EXPECT_THAT(text, testing::ContainsRegex(fmt::format("1:2 +{} +Letter", unit.symbol)));
        EXPECT_THAT(text,
                    testing::ContainsRegex(fmt::format("coupler +B–C +{:g}\n", 88.9 / unit.millimetres)));
        EXPECT_THAT(
            run("linkwright export a.lkw -o a.svg --paper A3 && rsvg-convert -f pdf a.svg | pdfinfo -"),
            HasSubstr("(A3)"));

        run("linkwright export a.lkw -o a.dxf");
        const json dxf = read_dxf("a.dxf");
        EXPECT_TRUE(std::any_of(dxf["entities"].begin(), dxf["entities"].end(), [&](const json& entity) {
            return entity["type"] == "CIRCLE" && distance(Vec2{entity["centre"][0], entity["centre"][1]},
                                                          {101.6 / unit.millimetres, 0}) < 1e-9;
        }));
    }
}

TEST_F(Exports, ALinkageInSpaceHasItsViewsTableAndStrips) {
    bench.write("a.lkw", read_file(example_file("16-yang-freudenstein")));
    const std::string text = run("linkwright export a.lkw -o a.pdf --input 60 && pdftotext -layout a.pdf -");
    for (const char* expected : {"Front", "Top", "Right side", "Denavit–Hartenberg", "3 coupler +4 +55°",
                                 "1 ground +5 +60° +(1.2622 +-67.56°|-0.9379 +136.99°)"}) {
        EXPECT_THAT(text, testing::ContainsRegex(expected));
    }
    EXPECT_THAT(run("for f in dxf svg png stl 'dxf --parts' csv; do linkwright export a.lkw -o a.$f 2>&1 || "
                    "exit; done; "
                    "head -1 a.csv"),
                HasSubstr("output 45° right-handed"));
    EXPECT_THAT(bench.read("a.csv"), HasSubstr("Slide (in)"));
    read_dxf("a.dxf");

    bench.write("a.lkw", read_file(example_file("17-spherical-four-bar")));
    run("linkwright export a.lkw -o a.gif --size 96x64 && linkwright export a.lkw --parts -o a.dxf");
    const json holes = read_dxf("a.dxf")["entities"];
    EXPECT_NEAR(holes[1]["centre"][0].get<double>() - holes[0]["centre"][0].get<double>(),
                100 * 70 * std::acos(-1) / 180, 1e-9);
}

std::string export_command(const std::string& example) {
    return "linkwright export " + example_file(example).string();
}

TEST(SpaceExports, EveryTypeOfLinkageMovesAndHasASheet) {
    const Workbench bench;
    for (const char* example : {"32-circular-guideway", "33-three-poses-in-space",
                                "38-planar-motion-in-space", "40-five-link-suspension"}) {
        const std::string command = export_command(example);
        const Outcome outcome = bench.run(fmt::format(
            "{0} -o a.gif --size 64x64 && {0} -o a.pdf && gifsicle -I a.gif && pdftotext a.pdf -", command));
        ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
        EXPECT_THAT(outcome.out, testing::AllOf(testing::HasSubstr("images"), testing::HasSubstr("Pictorial"),
                                                testing::HasSubstr("pose")))
            << example;
    }
}

TEST(Reports, HoldTheSheetTheChartsAndTheDerivation) {
    const Workbench bench;
    for (const char* example :
         {"04-five-poses", "12-logarithm", "22-jansen", "40-five-link-suspension", "47-figure-eight"}) {
        const Outcome outcome =
            bench.run(export_command(example) +
                      " --report -o a.pdf 2>/dev/null && pdftoppm -r 10 a.pdf >a.ppm && pdftotext a.pdf -");
        EXPECT_EQ(outcome.err, "") << example;
        EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("SCALE"), HasSubstr("Output velocity"),
                                                HasSubstr("condition number")))
            << example;
    }
}

TEST(Reports, NoPageEndsInAHeading) {
    const Workbench bench;
    for (const std::string example :
         {"02-lid", "04-five-poses", "11-ackermann", "12-logarithm", "22-jansen"}) {
        std::set<std::string> headings;
        for (const DerivationStep& step : design_derivation(study(load_design(example_file(example))))) {
            headings.insert(step.title);
        }
        // Each paper breaks the pages at other places.
        for (const char* paper : {"a4", "letter", "tabloid"}) {
            std::istringstream text(
                bench
                    .run(fmt::format(
                        "{} --report --paper {} -o {}{}.pdf 2>/dev/null && pdftotext -raw {}{}.pdf -",
                        export_command(example), paper, example, paper, example, paper))
                    .out);
            std::size_t found = 0;
            for (std::string page; std::getline(text, page, '\f');) {
                std::istringstream lines(page);
                bool last_is_heading = false;
                for (std::string line; std::getline(lines, line);) {
                    last_is_heading = headings.contains(line);
                    found += last_is_heading ? 1 : 0;
                }
                EXPECT_FALSE(last_is_heading) << example << " on " << paper;
            }
            EXPECT_GE(found, headings.size()) << example;
        }
    }
}

TEST(PathExports, SheetsListThePointsAndAreSoundFiles) {
    const Workbench bench;
    for (const char* example : {"44-walking-foot", "46-solar-tracker"}) {
        const Outcome outcome =
            bench.run(export_command(example) +
                      " -o a.pdf 2>/dev/null && pdftoppm -r 20 a.pdf >a.ppm && pdftotext a.pdf -");
        EXPECT_EQ(outcome.err, "") << example;
        EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("Points"), HasSubstr("error"))) << example;
    }
}

TEST_F(Exports, ANameStaysText) {
    const std::string name = "=1+1<b>&\"é\\P%%d^J";
    write_design(units[0], name + "\n0\nEOF\x01");
    EXPECT_THAT(run("linkwright export a.lkw -o a.pdf && pdftotext a.pdf -"), HasSubstr(name));
    EXPECT_THAT(run("linkwright export a.lkw -o a.svg && rsvg-convert a.svg >a.png && cat a.svg"),
                HasSubstr("=1+1&lt;b&gt;&amp;&quot;é"));
    run("linkwright export a.lkw -o a.dxf");
    EXPECT_THAT(read_dxf("a.dxf").dump(), HasSubstr("=1+1<b>&"));
    EXPECT_THAT(bench.read("a.dxf"), HasSubstr("\\U+00E9\\U+005CP%%%%%%d\\U+005EJ"));
    EXPECT_THAT(run("linkwright export a.lkw -o a.csv && cat a.csv"), testing::Not(HasSubstr("=")));
}

TEST_F(Exports, PicturesHaveTheirSizeAndTheGifLoops) {
    write_design(units[0]);
    EXPECT_THAT(run("linkwright export a.lkw -o a.png --size 333x222 && file a.png"), HasSubstr("333 x 222"));
    const std::string gif = run("linkwright export a.lkw -o a.gif --size 150x100 && gifsicle --info a.gif");
    EXPECT_THAT(gif, HasSubstr("100 images"));
    EXPECT_THAT(gif, HasSubstr("logical screen 150x100"));
    EXPECT_THAT(gif, HasSubstr("loop forever"));
}

TEST_F(Exports, TheMotionTableClosesTheLoopInEveryRow) {
    write_design(units[0]);
    EXPECT_EQ(run("linkwright export a.lkw -o a.csv && " + reader("read_motion.py") + " <a.csv"),
              "361 88.90000 88.90000\n");
    EXPECT_THAT(run("linkwright export a.lkw -o a.csv --chart transmission && head -2 a.csv"),
                HasSubstr("Input (deg),Transmission angle (deg)\n0,54.314"));
}

TEST_F(Exports, AGermanLocaleChangesNoByte) {
    write_design(units[1], "Größe");
    run("mkdir locales && localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8");
    const std::string german = "LOCPATH=$PWD/locales LANG=de_DE.UTF-8 LC_ALL=de_DE.UTF-8 TZ=Europe/Berlin ";
    ASSERT_EQ(run(german + "/usr/bin/printf %.1f 1"), "1,0");
    for (const char* output : {"pdf", "svg", "dxf", "png --size 300x200", "gif --size 64x64", "csv", "stl",
                               "step", "csv --parts", "dxf --parts --kerf 0.01"}) {
        run(fmt::format("rm -f c.* de.*; linkwright export a.lkw -o c.{0} && {1} linkwright export a.lkw -o "
                        "de.{0} && cmp c.* de.*",
                        output, german));
    }
    EXPECT_EQ(run(german + "linkwright solve a.lkw --json"), run("linkwright solve a.lkw --json"));
}

TEST_F(Exports, AFailedWriteSaysSoAndLeavesTheOldFile) {
    write_design(units[0]);
    for (const char* file : {"a.pdf", "a.svg", "a.dxf", "a.stl", "a.csv"}) {
        bench.write(file, "old");
        const Outcome outcome = bench.run(fmt::format("ulimit -f 4; linkwright export a.lkw -o {}", file));
        EXPECT_EQ(outcome.exit_code, 1) << file;
        EXPECT_THAT(outcome.err, HasSubstr("cannot be written"));
        EXPECT_EQ(bench.read(file), "old");
    }
}

TEST_F(Exports, ImpossibleRequestsAreRefused) {
    write_design(units[0]);
    bench.write("t.csv", "x,y,angle\n0,0,0\n5,5,20\n");
    for (const char* arguments :
         {"a.lkw -o a.gif --parts", "a.lkw -o a.svg --parts --view",
          "a.lkw -o a.dxf --parts --pin-diameter 20", "a.lkw -o a.dxf --kerf -1",
          "a.lkw -o a.dxf --parts --sheet-size 50x50", "a.lkw -o a.dxf --parts --sheet-size 50",
          "a.lkw -o a.png --size 10x10", "a.lkw -o a.pdf --paper B7", "t.csv -o t.csv"}) {
        EXPECT_EQ(bench.run(fmt::format("linkwright export {}", arguments)).exit_code, 2) << arguments;
    }
    EXPECT_THAT(run("linkwright export t.csv -o t.pdf --unit cm && pdftotext t.pdf -"), HasSubstr("Poses"));
}

} // namespace
} // namespace lw::test
