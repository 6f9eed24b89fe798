#include "core/io/design/design_file.h"
#include "core/io/design/unused_fields.h"
#include "core/io/files.h"
#include "core/study/study.h"
#include "core/text/errors.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include <csignal>

namespace lw::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::string with_task(const std::string& task, const std::string& more = "") {
    return R"({"format": "linkwright", "version": 1, )" + more + R"("task": )" + task + "}";
}

std::string with_poses(const std::string& poses, const std::string& more = "") {
    return with_task(R"({"kind": "planar-motion", "poses": [)" + poses + "]}", more);
}

TEST(DesignFile, EveryLinkageOfTheExamplesReopensAsTheSameMachine) {
    for (const auto& file : files_in(source("resources/examples"))) {
        Design design = load_design(file);
        if (task_traits(design.task).is_sketch) {
            continue;
        }
        for (const Linkage& linkage : solve(design.task).linkages) {
            design.chosen = linkage.shape;
            const std::string text = format_design(design);
            const Study reopened = study(parse_design(text), {.preview = true});
            // A generator's angles pass through degrees, which can cost their last bit.
            EXPECT_TRUE(reopened.design.chosen == design.chosen || linkage.fit) << file;
            EXPECT_NEAR(reopened.solution.chosen_linkage()->error.rms, linkage.error.rms, 1e-12) << file;
            EXPECT_EQ(format_design(reopened.design), text) << file;
            EXPECT_THAT(reopened.solution.notes, testing::Not(testing::Contains(HasSubstr("saved linkage"))))
                << file;
        }
    }
}

TEST(DesignFile, FilesOfEveryVersionOpenWhole) {
    const auto files = files_in(source("tests/data/versions"));
    ASSERT_FALSE(files.empty());
    for (const auto& file : files) {
        const nlohmann::json saved = nlohmann::json::parse(read_file(file)).flatten();
        const nlohmann::json again =
            nlohmann::json::parse(format_design(study(load_design(file)).design)).flatten();
        for (const auto& field : saved.items()) {
            EXPECT_TRUE(field.key() == "/version" ||
                        again.value(field.key(), nlohmann::json()) == field.value())
                << file << field.key();
        }
    }
}

TEST(DesignFile, UnknownFieldsSurviveAndFollowTheirPose) {
    Design design = parse_design(
        with_poses(R"({"x": 0, "y": 0, "angle": 0, "label": "shut"}, {"x": 1, "y": 2, "angle": 30})",
                   R"("owner": {"tags": [1, null, "a"]}, )"));
    std::vector<TaskPose>& poses = std::get<PlanarMotionTask>(design.task).poses;
    std::swap(poses[0], poses[1]);
    const nlohmann::json saved = nlohmann::json::parse(format_design(design));
    EXPECT_EQ(saved["task"]["poses"][1]["label"], "shut");
    EXPECT_EQ(saved["owner"].dump(), R"({"tags":[1,null,"a"]})");
    EXPECT_THAT(must(unused_fields_note(design)), HasSubstr("\"label\""));
}

TEST(DesignFile, AnUnknownFieldGivesWayOnceAnEditGivesItAMeaning) {
    Design design = parse_design(
        R"({"format": "linkwright", "version": 1, "task": {"kind": "path", "points": [{"x": 1, "y": 2, "z": 0}]}})");
    auto& path = std::get<PathTask>(design.task);
    path.linkage = PathLinkage::Spherical;
    path.points[0].position.z = 5;
    EXPECT_EQ(std::get<PathTask>(parse_design(format_design(design)).task).points.at(0).position.z, 5);
}

TEST(DesignFile, UnknownFieldsOfALinkageStayWithThatLinkage) {
    const Study found = study(load_design(example_file("36-six-poses-and-a-plane")), {.preview = true});
    nlohmann::json file = nlohmann::json::parse(format_design(found.design));
    file["chosen"]["legs"][2]["stock"] = "M6 rod";
    Design design = parse_design(file.dump());
    EXPECT_EQ(nlohmann::json::parse(format_design(design))["chosen"]["legs"][2]["stock"], "M6 rod");
    design.chosen = FourBar{RRDyad{{0, 0}, {1, 0}, 1}, RRDyad{{3, 0}, {2, 2}, 2}};
    EXPECT_THAT(format_design(design), testing::Not(testing::HasSubstr("M6")));
}

TEST(DesignFile, TheNoteNamesEveryUnusedFieldOfATask) {
    const Design design = parse_design(
        R"({"format": "linkwright", "version": 1, "task": {"kind": "function", "points": [{"input": 1, "output": 2, "wieght": 5}], "require": {"a": 1, "b": 2}}})");
    EXPECT_THAT(must(unused_fields_note(design)),
                testing::HasSubstr(R"("require.a", "require.b", "wieght")"));
}

TEST(DesignFile, EachFaultIsNamedWithItsPlace) {
    struct Fault {
        std::string text;
        std::string message;
    };
    std::string many = "0";
    for (int i = 0; i < 100'000; ++i) {
        many += ",0";
    }
    const std::vector<Fault> faults{
        {"", "the file is empty"},
        {"[1]", "format: is missing"},
        {R"({"format": "linkwright", "version": 99})",
         "version: is 99, but this release reads only versions up to"},
        {R"({"format": "linkwright", "version": 1.5})", "version: must be a whole number"},
        {R"({"format": "linkwright", "version": 1})", "task: is missing"},
        {"{\"format\": \"linkwright\",\n \"task\": {\"poses\": [{\"x\": 1,}",
         "line 2, column 29, at task.poses[0].x: not valid JSON"},
        {R"({"task": {"poses": [)", "at task.poses[0]: the file ends too early"},
        {with_task(R"({"kind": "cam"})"), R"(task.kind: must be one of "planar-motion")"},
        {with_poses("", R"("picture": {"data": "aGVsbG8="}, )"), "picture.data: must be a PNG or JPEG"},
        {with_poses("", R"("parts": {"kerf": -1}, )"), "parts.kerf: cannot be negative"},
        {with_poses("", R"("parts": {"sheet_size": [600, 0]}, )"), "parts.sheet_size: must have a width"},
        {with_task(
             R"({"kind": "path", "points": [], "obstacles": [{"outline": [[0, 0], [1, 1], [1, 0], [0, 1]]}]})"),
         "task.obstacles[0].outline: crosses itself: the edge after corner 1 meets the edge after corner 3"},
        {with_poses("", R"("unit": "ft", )"), R"(unit: must be one of "mm", "cm", "m", "in", not "ft")"},
        {with_poses(R"({"x": 0, "y": 0, "angle": 0}, {"x": 0, "y": "2", "angle": 0})"),
         R"(task.poses[1].y: must be a number, not "2")"},
        {with_poses(R"({"x": 0, "y": 0})"), "task.poses[0].angle: is missing"},
        {with_poses(R"({"x": 0, "x": 1})"), "task.poses[0].x: is given twice"},
        {with_poses(R"({"x": 1e300, "y": 0, "angle": 0})"), "task.poses[0].x: must be within"},
        {with_poses(R"({"x": 1e999})"), "task.poses[0].x: the number is too large"},
        {with_poses(many), "task.poses: has more than the limit of 100000 entries"},
        {with_poses(std::string(100'000, '[')), "nested deeper than the limit of 64"},
        {with_poses("", R"("chosen": {"driver": {"type": "RR"}}, )"), "chosen.driver.fixed: is missing"},
        {with_task(R"({"kind": "planar-motion", "poses": [], "fixed_pivots": [[1, 2, 3]]})"),
         "task.fixed_pivots[0]: must be a point [x, y], not a list of 3"},
        {with_task(R"json({"kind": "function", "formula": {"y": "log(x)", "x": [-1, 1]}})json"),
         "task.formula.y: the formula is undefined at x = -1"},
        {with_task(R"({"kind": "function", "points": [], "dial_zeros": "best"})"),
         R"(task.dial_zeros: must be one of "best-condition")"},
        {with_task(
             R"({"kind": "four-bar", "linkage": "rccc", "lengths": [1, 2, -3, 4], "twists": [30, 180, 30, 30]})"),
         "task.twists[1]: must be greater than 0 and less than 180"},
        {with_task(R"({"kind": "four-bar", "lengths": [1, 2, -3, 4]})"),
         "task.lengths[2]: must be greater than zero"},
    };
    for (const Fault& fault : faults) {
        EXPECT_THAT([&] { parse_design(fault.text); }, ThrowsMessage<InputError>(HasSubstr(fault.message)));
    }
}

TEST(DesignFile, FaultsOfPosesInSpaceSayWhatToChange) {
    const auto expect_fault = [](const std::string& fields, const char* message) {
        EXPECT_THAT([&] { parse_design(with_task(R"({"kind": "spatial-motion", )" + fields + "}")); },
                    ThrowsMessage<InputError>(HasSubstr(message)));
    };
    expect_fault(R"("poses": [{"axis": [0, 0, 0], "angle": 5, "position": [0, 0, 0]}])",
                 "axis: is zero, and so has no direction: give");
    expect_fault(R"("poses": [{"euler": [1, 2, 3], "convention": "zyx", "position": [0, 0, 0]}])",
                 "such as \"intrinsic-zyx\"");
    expect_fault(R"("poses": [{"position": [0, 0, 0]}])", "needs exactly one of");
    expect_fault(R"("poses": [], "constraints": [{"on": "fixed", "plane": [0, 0, 0, 1]}])",
                 "plane: has no normal");
}

TEST(Files, AnOversizedFileIsRefused) {
    const Workbench bench;
    std::filesystem::resize_file(bench.write("big.lkw", ""), 50'000'001);
    EXPECT_THAT([&] { load_design(bench.path("big.lkw")); },
                ThrowsMessage<InputError>(HasSubstr("big.lkw: the file is larger than the limit of 50 MB")));
}

TEST(Files, AWriteThatRunsOutOfRoomLeavesTheOldFileWhole) {
    const Workbench bench;
    const auto path = bench.write("design.lkw", "old");
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    std::string message;
    try {
        write_file(path, std::string(1000, 'x'));
    } catch (const WriteError& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    EXPECT_THAT(message, HasSubstr("design.lkw: cannot be written"));
    EXPECT_EQ(bench.read("design.lkw"), "old");
    EXPECT_EQ(files_in(bench.path("")).size(), 1U);
}

TEST(Files, AWriteKeepsALinkAndThePermissions) {
    namespace fs = std::filesystem;
    const Workbench bench;
    const fs::perms only_owner = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(bench.write("real.lkw", "old"), only_owner);
    fs::create_symlink("real.lkw", bench.path("link.lkw"));
    write_file(bench.path("link.lkw"), "new");
    EXPECT_EQ(bench.read("real.lkw"), "new");
    EXPECT_EQ(fs::status(bench.path("real.lkw")).permissions(), only_owner);
}

} // namespace
} // namespace lw::test
