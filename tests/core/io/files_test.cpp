#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/system/system.h"
#include "core/text/errors.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lw::test {
namespace {

namespace fs = std::filesystem;

struct stat status_of(const fs::path& path) {
    struct stat status {};
    EXPECT_EQ(::stat(path.c_str(), &status), 0);
    return status;
}

TEST(Files, ASaveKeepsTheOwnerAndThePermissions) {
    const Workbench bench;
    const fs::path path = bench.write("a", "old");
    const uid_t owner = ::geteuid() == 0 ? 1234 : ::geteuid();
    const gid_t group = ::geteuid() == 0 ? 4321 : ::getegid();
    ASSERT_EQ(::chown(path.c_str(), owner, group), 0);
    ASSERT_EQ(::chmod(path.c_str(), 0640), 0);
    write_file(path, "new");
    EXPECT_EQ(bench.read("a"), "new");
    EXPECT_EQ(status_of(path).st_uid, owner);
    EXPECT_EQ(status_of(path).st_gid, group);
    EXPECT_EQ(status_of(path).st_mode & 0777U, 0640U);
    EXPECT_EQ(files_in(bench.path("")).size(), 1U);
}

TEST(Files, ASaveKeepsEveryLinkToTheFile) {
    const Workbench bench;
    fs::create_hard_link(bench.write("a", "some old text"), bench.path("b"));
    for (const char* text : {"short", "a text that is longer than before"}) {
        write_file(bench.path("a"), text);
        EXPECT_EQ(bench.read("b"), text);
    }
    fs::create_symlink("not yet", bench.path("second"));
    fs::create_symlink("second", bench.path("first"));
    write_file(bench.path("first"), "through both");
    EXPECT_TRUE(fs::is_symlink(bench.path("first")) && fs::is_symlink(bench.path("second")));
    EXPECT_EQ(bench.read("not yet"), "through both");

    fs::create_symlink("loop", bench.path("loop"));
    EXPECT_THROW(write_file(bench.path("loop"), "x"), WriteError);
}

TEST(Files, LeftoverDraftsDoNotBlockASave) {
    const Workbench bench;
    for (int draft = 0; draft < 200; ++draft) {
        bench.write(fmt::format(".linkwright-{}-{}.tmp", ::getpid(), draft), "left by a crash");
    }
    write_file(bench.path("a"), "new");
    EXPECT_EQ(bench.read("a"), "new");
}

TEST(Files, ALockIsFreeOnceItsHolderIsGoneWhateverTheFileSays) {
    const Workbench bench;
    const fs::path path = bench.write("a.lock", "1\nlinkwright\nanother-host\n");
    FileLock lock = try_to_lock(path);
    EXPECT_NE(lock, nullptr);
    EXPECT_EQ(try_to_lock(path), nullptr);
    lock.reset();
    EXPECT_NE(try_to_lock(path), nullptr);
}

std::string design_named(const std::string& name) {
    return R"({"format": "linkwright", "version": 1, "name": ")" + name +
           R"(", "task": {"kind": "path", "points": []}})";
}

TEST(Files, ADesignIsReadInTheEncodingsThatEditorsSave) {
    const Imported latin = read_design(design_named("T\xFCr"));
    EXPECT_EQ(latin.design.name, "Tür");
    EXPECT_THAT(latin.notes, testing::ElementsAre(testing::HasSubstr("Windows-1252")));
    for (const bool little_endian : {true, false}) {
        std::string wide = little_endian ? "\xFF\xFE" : "\xFE\xFF";
        for (const char letter : design_named("T\xFCr")) {
            wide += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
        }
        EXPECT_EQ(read_design(wide).design.name, "Tür");
        EXPECT_THAT(read_design(wide).notes, testing::IsEmpty());
    }
    EXPECT_EQ(parse_design("\xEF\xBB\xBF" + design_named("Tür")).name, "Tür");
}

TEST(Files, TheFieldsOfAnotherNotationAreKept) {
    const Json saved = Json::parse(format_design(parse_design(
        R"({"format": "linkwright", "version": 1, "task": {"kind": "spherical-motion", "poses": [
            {"quaternion": {"w": 1, "x": 0, "y": 0, "z": 0}, "angle": 12, "convention": "mine"},
            {"euler": [1, 2, 3], "convention": "intrinsic-zyx", "angle": 13},
            {"axis": [0, 0, 1], "angle": 14, "convention": "right hand"}]}})")))["task"]["poses"];
    EXPECT_EQ(saved[0]["angle"], 12);
    EXPECT_EQ(saved[0]["convention"], "mine");
    EXPECT_EQ(saved[1]["angle"], 13);
    EXPECT_EQ(saved[2]["convention"], "right hand");
}

TEST(Files, ALongUnknownFieldIsSavedWholeWithoutBeingUnfolded) {
    Json given = Json::parse(design_named("a"));
    given["task"]["extra"] =
        Json::array_t(3000, {{"say \"", "a \\\" ] } , b\\"}, {"list", {1.5, nullptr, Json::object()}}});
    const std::string text = given.dump(2);
    EXPECT_TRUE(is_folded(unfolded(parse_json(text)["task"])["extra"]));
    const Design design = parse_design(text);
    EXPECT_EQ(Json::parse(format_design(design))["task"]["extra"], given["task"]["extra"]);
    EXPECT_EQ(parse_design(format_design(design)), design);
}

} // namespace
} // namespace lw::test
