#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace lw::test {
namespace {

using testing::HasSubstr;

std::string example(const std::string& name) {
    return example_file(name).string();
}

TEST(MechanismCommands, APlanarSketchGivesAPartForEachLink) {
    const Workbench bench;
    ASSERT_EQ(bench.run("linkwright export " + example("22-jansen") + " --parts -o leg.svg").exit_code, 0);
    for (const char* link : {"ground", "crank", "upper rod", "lower rod", "hip", "thigh", "tendon", "foot"}) {
        EXPECT_THAT(bench.read("leg.svg"), HasSubstr(std::string("inkscape:label=\"") + link + '"'));
    }
}

TEST(MechanismCommands, AChainInSpaceHasASheetButNoParts) {
    const Workbench bench;
    ASSERT_EQ(bench.run("linkwright export " + example("27-bennett") + " -o sheet.pdf").exit_code, 0);
    EXPECT_THAT(bench.run("pdftotext sheet.pdf -").out, HasSubstr("Directions of the axes"));
    const Outcome parts = bench.run("linkwright export " + example("27-bennett") + " --parts -o parts.dxf");
    EXPECT_EQ(parts.exit_code, 1);
    EXPECT_THAT(parts.err, HasSubstr("only for four-bars and planar sketches"));
}

TEST(MechanismCommands, LoadsAppearInTheResultAndInTheTable) {
    const Workbench bench;
    bench.write("lever.lkw",
                R"({"format": "linkwright", "version": 1, "task": {"kind": "mechanism", "driver": 0,
        "joints": [{"type": "R", "links": ["ground", "lever"], "point": [0, 0]}], "inputs": [60],
        "tracers": [{"link": "lever", "point": [20, 0]}],
        "loads": [{"link": "lever", "point": [20, 0], "force": [0, -3]}]}})");
    const auto posture =
        nlohmann::json::parse(bench.run("linkwright solve lever.lkw --json").out).at("postures").at(0);
    EXPECT_NEAR(posture.at("effort").get<double>(), 30, 1e-9);
    EXPECT_NEAR(posture.at("reactions").at(0).at("force").at(1).get<double>(), 3, 1e-9);
    EXPECT_NEAR(posture.at("tracer_rates").at(0).at(1).get<double>(), 10, 1e-9);
    ASSERT_EQ(bench.run("linkwright export lever.lkw --chart effort -o effort.csv").exit_code, 0);
    EXPECT_THAT(bench.read("effort.csv"), testing::StartsWith("Input (deg),Input torque (N mm)\n0,60\n"));
}

} // namespace
} // namespace lw::test
