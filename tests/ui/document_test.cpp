#include "tests/support/planted.h"
#include "tests/ui/window_fixture.h"

#include <QMenu>
#include <QTest>

namespace lw::test {
namespace {

using testing::HasSubstr;

void rename(Document& document, const std::string& name) {
    document.edit("Rename", [&](Design& design) { design.name = name; });
}

/// Takes far longer than a frame to solve.
Design long_design() {
    std::vector<Pose2> poses;
    poses.reserve(5000);
    for (int i = 0; i < 5000; ++i) {
        poses.push_back({{std::cos(i / 2000.0), 2 * std::sin(i / 2000.0)}, 0.3 * std::sin(i / 1500.0)});
    }
    return {.name = "long", .task = task_of(poses)};
}

TEST_F(Window, ABrokenFileIsExplainedAndLeavesTheDesignAlone) {
    rename(window.document(), "precious");
    const Design before = shown().design;
    answer_dialog("OK");
    EXPECT_FALSE(window.files().open_file(
        bench.write("new.lkw", R"({"format": "linkwright", "version": 70})").c_str()));
    EXPECT_THAT(dialog_text, HasSubstr("new.lkw: version: is 70"));
    EXPECT_EQ(shown().design, before);
    EXPECT_TRUE(window.document().history().canUndo());
}

TEST_F(Window, UnsavedChangesAreAskedAbout) {
    rename(window.document(), "precious");
    answer_dialog("Cancel");
    EXPECT_FALSE(window.close());
    EXPECT_THAT(dialog_text, HasSubstr("precious"));
    answer_dialog("Cancel");
    trigger("New");
    EXPECT_EQ(shown().design.name, "precious");
    answer_dialog("Discard");
    trigger("New");
    EXPECT_EQ(shown().design.name, "");
}

TEST_F(Window, AFailedSaveSaysSoAndKeepsTheChanges) {
    rename(window.document(), "precious");
    answer_dialog("OK");
    EXPECT_FALSE(window.files().save_to(bench.path("nowhere/a.lkw").c_str()));
    EXPECT_THAT(dialog_text, HasSubstr("a.lkw: cannot be written: no such file"));
    EXPECT_TRUE(window.isWindowModified());
}

TEST_F(Window, ARecentFileOpensFromItsMenu) {
    ASSERT_TRUE(window.files().save_to(bench.path("recent.lkw").c_str()));
    trigger("New");
    QMenu menu;
    window.files().fill_recent_menu(menu);
    menu.actions().first()->trigger();
    EXPECT_EQ(task().poses.size(), 4U);
}

TEST_F(Window, AnUntitledDesignIsRecoveredAfterACrash) {
    const auto work_and_crash = [] {
        Document document;
        Recovery recovery(document);
        rename(document, "never saved");
        recovery.write_copy();
        std::_Exit(Recovery::orphans().empty() ? 3 : 4); // a living window's copy is no orphan
    };
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    EXPECT_EXIT(work_and_crash(), testing::ExitedWithCode(3), "");
    answer_dialog("Restore");
    window.start({});
    EXPECT_EQ(shown().design.name, "never saved");
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_TRUE(Recovery::orphans().empty());
}

TEST(Document, ASlowResultNeverOverwritesANewerOne) {
    Document document;
    std::vector<std::string> delivered;
    QObject::connect(&document, &Document::study_changed,
                     [&] { delivered.push_back(document.study().design.name); });
    document.replace(long_design());
    document.replace({.name = "short"});
    document.solver().wait();
    QTest::qWait(20);
    EXPECT_EQ(delivered.back(), "short");
    EXPECT_TRUE(std::is_sorted(delivered.begin(), delivered.end()));
    EXPECT_TRUE(document.study_is_current());
}

TEST(Document, ACancelledSolveSaysSoAndLosesNothing) {
    Document document;
    document.replace(long_design());
    rename(document, "longer"); // queued behind the first, so that the worker is surely busy
    const bool was_busy = document.solver().busy();
    document.cancel_solving();
    EXPECT_EQ(document.design_to_save().task, long_design().task);
    EXPECT_EQ(document.study().solution.notes.at(0).starts_with("Solving was cancelled"), was_busy);
}

} // namespace
} // namespace lw::test
