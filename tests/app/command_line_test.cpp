#include "core/io/files.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace lw::test {
namespace {

using testing::HasSubstr;

class CommandLine : public testing::Test {
protected:
    CommandLine() { bench.write("a.lkw", read_file(example_file("01-transfer"))); }

    Workbench bench;
};

TEST_F(CommandLine, TheReportIsReadableAndRepeats) {
    const Outcome outcome = bench.run("linkwright solve a.lkw");
    EXPECT_EQ(outcome.exit_code, 0);
    EXPECT_THAT(outcome.out, HasSubstr("It reaches every pose, in order."));
    EXPECT_EQ(bench.run("linkwright solve a.lkw").out, outcome.out);
}

TEST_F(CommandLine, SavingKeepsTheChosenLinkage) {
    const auto result = nlohmann::json::parse(bench.run("linkwright solve a.lkw --json --save b.lkw").out);
    const auto saved = nlohmann::json::parse(bench.read("b.lkw"));
    EXPECT_EQ(saved["chosen"]["driver"]["fixed"], result["linkages"][0]["driver"]["fixed"]);
    EXPECT_EQ(result["curves"]["centre"][0][0].size(), 2U);
}

TEST_F(CommandLine, NoLinkageIsStillASuccess) {
    bench.write("none.lkw",
                R"({"format": "linkwright", "version": 1, "task": {"kind": "planar-motion", "poses": []}})");
    const Outcome outcome = bench.run("linkwright solve none.lkw --json");
    EXPECT_EQ(outcome.exit_code, 0);
    EXPECT_EQ(nlohmann::json::parse(outcome.out)["linkages"].size(), 0U);
    EXPECT_THAT(outcome.out, HasSubstr("at least two different poses"));
}

TEST_F(CommandLine, BadInputExitsWithTwoAndOneMessage) {
    bench.write(
        "bad.lkw",
        R"({"format": "linkwright", "version": 1, "task": {"kind": "planar-motion", "poses": [{"x": true}]}})");
    const Outcome outcome = bench.run("linkwright solve bad.lkw");
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(outcome.err, "linkwright: bad.lkw: task.poses[0].x: must be a number, not true\n");
    for (const char* arguments : {"solve missing.lkw", "solve .", "solve", "solve a.lkw --colour",
                                  "export a.lkw", "export a.lkw -o a.docx"}) {
        const Outcome refused = bench.run(std::string("linkwright ") + arguments);
        EXPECT_EQ(refused.exit_code, 2) << arguments;
        EXPECT_EQ(std::count(refused.err.begin(), refused.err.end(), '\n'), 1) << refused.err;
    }
}

TEST_F(CommandLine, OtherFailuresExitWithOne) {
    for (const char* arguments : {"solve a.lkw --save nowhere/b.lkw", "export a.lkw -o nowhere/b.svg",
                                  "solve a.lkw >/dev/full", "a.lkw"}) {
        const Outcome outcome = bench.run(std::string("linkwright ") + arguments);
        EXPECT_EQ(outcome.exit_code, 1) << arguments;
        EXPECT_THAT(outcome.err, testing::StartsWith("linkwright: "));
    }
}

TEST_F(CommandLine, ExportsNeedNoDisplay) {
    const Outcome outcome = bench.run("linkwright export a.lkw -o a.svg && linkwright export a.lkw -o a.PNG "
                                      "&& rsvg-convert a.svg -o svg.png");
    EXPECT_EQ(outcome.exit_code, 0);
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(bench.read("a.PNG").substr(1, 3), "PNG");
    EXPECT_GT(bench.read("svg.png").size(), 20'000U);
}

} // namespace
} // namespace lw::test
