#include "core/io/files.h"
#include "core/text/base64.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace lw::test {
namespace {

class Surroundings : public testing::Test {
protected:
    Surroundings() { bench.write("a.lkw", design.dump()); }

    nlohmann::json design = nlohmann::json::parse(read_file(example_file("01-transfer")));
    Workbench bench;
};

TEST_F(Surroundings, SavingToStandardOutputKeepsARedirect) {
    EXPECT_EQ(bench.run("echo before > log; linkwright solve a.lkw --save /dev/stdout >> log").exit_code, 0);
    EXPECT_THAT(bench.read("log"),
                testing::AllOf(testing::StartsWith("before\n{"), testing::HasSubstr("Linkage 1 of")));
}

TEST_F(Surroundings, AnEmptyNameIsBadInput) {
    for (const char* arguments : {"solve a.lkw --save ''", "export a.lkw -o ''", "solve ''"}) {
        const Outcome outcome = bench.run(std::string("linkwright ") + arguments);
        EXPECT_EQ(outcome.exit_code, 2) << arguments;
        EXPECT_THAT(outcome.err, testing::HasSubstr("name is empty"));
    }
}

TEST_F(Surroundings, NoExportNeedsAFolderForTemporaryFiles) {
    const Outcome outcome = bench.run("for kind in dxf pdf svg png stl csv; do TMPDIR=/nowhere linkwright "
                                      "export a.lkw -o a.$kind || exit; done");
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    EXPECT_THAT(bench.read("a.dxf"), testing::EndsWith("\nEOF\n"));
}

TEST_F(Surroundings, FileNamesNeedNotBeUtf8) {
    design.erase("name");
    bench.write("caf\xE9.lkw", design.dump());
    const Outcome outcome =
        bench.run("linkwright export caf*.lkw -o 'b\xE9.svg' && rsvg-convert b*.svg -o b.png && "
                  "linkwright solve caf*.lkw --json --save 'd\xE9.lkw'");
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    EXPECT_THAT(bench.read("d\xE9.lkw"), testing::HasSubstr("chosen"));
}

TEST_F(Surroundings, ADamagedPictureIsSaidAndKept) {
    const std::string data = to_base64("\x89PNG\r\n\x1A\n and then nonsense");
    design["picture"] = {{"corner", {0, 0}}, {"width", 10}, {"height", 10}, {"data", data}};
    bench.write("a.lkw", design.dump());
    EXPECT_THAT(bench.run("linkwright solve a.lkw --save b.lkw").out,
                testing::HasSubstr("picture is not shown"));
    EXPECT_THAT(bench.read("b.lkw"), testing::HasSubstr(data));
    EXPECT_THAT(bench.run("linkwright export a.lkw -o a.png").err,
                testing::HasSubstr("picture is not shown"));
}

TEST_F(Surroundings, AGifThatMemoryCannotHoldIsAFailureAndNoCrash) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "the sanitizers cannot run in a limited address space";
#endif
    for (const int megabytes : {500, 700, 900}) {
        const Outcome outcome = bench.run("ulimit -v " + std::to_string(1000 * megabytes) +
                                          "; linkwright export a.lkw -o a.gif --size 8000x8000");
        EXPECT_EQ(outcome.exit_code, 1) << megabytes;
        EXPECT_THAT(outcome.err, testing::HasSubstr("not enough memory"));
    }
}

TEST_F(Surroundings, PartsThatOutgrowAPdfPageAreCutIntoPages) {
    design["unit"] = "in";
    bench.write("a.lkw", design.dump());
    const Outcome outcome =
        bench.run("linkwright export a.lkw --parts -o a.pdf && pdfinfo a.pdf | "
                  "awk '/^Pages/ {print ($2 > 1)} /^Page size/ {print ($3 <= 14400 && $5 <= 14400)}'");
    EXPECT_EQ(outcome.out, "1\n1\n");
    EXPECT_THAT(outcome.err, testing::HasSubstr("is split into"));
}

TEST_F(Surroundings, AKeptTaskIsSolvedOnRequest) {
    const std::string file = source("tests/data/versions/1-kept-tasks.lkw");
    const auto kind_with = [&](const std::string& flags) {
        return nlohmann::json::parse(
            bench.run("linkwright solve --json '" + file + "' " + flags).out)["kind"];
    };
    EXPECT_EQ(kind_with(""), "mechanism");
    EXPECT_EQ(kind_with("--as planar-motion"), "planar-motion");
    EXPECT_EQ(bench.run("linkwright solve '" + file + "' --as path").exit_code, 2);
}

} // namespace
} // namespace lw::test
