#include "core/views/scene.h"
#include "render/paint.h"
#include "render/qt_text.h"
#include "tests/support/mechanisms.h"
#include "tests/ui/window_fixture.h"
#include "ui/import/table_dialog.h"

#include <QBuffer>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>

namespace lw::test {
namespace {

class KeepingWork : public Window {
protected:
    void open_lid() {
        window.document().replace(load_design(source("tests/data/designs/lid-repaired.lkw")));
        shown();
    }
};

TEST_F(KeepingWork, ATaskOutlivesItsSketchBeingSavedOverIt) {
    open_lid();
    const Design before = shown().design;
    ASSERT_TRUE(window.files().save_to(bench.path("lid.lkw").c_str()));
    press_key(Qt::Key_M, Qt::ControlModifier);
    press_key(Qt::Key_S, Qt::ControlModifier);
    trigger("New");
    ASSERT_TRUE(window.files().open_file(bench.path("lid.lkw").c_str()));
    EXPECT_EQ(sketch().joints.size(), 4U);
    auto& kinds = child<QComboBox>("kind");
    EXPECT_EQ(kinds.itemText(0), "Planar motion (kept)");
    emit kinds.activated(0);
    EXPECT_EQ(shown().design.task, before.task);
    EXPECT_EQ(shown().design.chosen, before.chosen);

    window.document().choose(must(shown().solution.proposed));
    const std::vector<KeptTask> kept = shown().design.kept_tasks;
    answer_dialog("Cancel");
    trigger("Edit as mechanism");
    EXPECT_THAT(dialog_text, testing::HasSubstr("already has a mechanism"));
    EXPECT_EQ(shown().design.kept_tasks, kept);
}

TEST_F(KeepingWork, AKindThatWasOnlyLookedAtIsNotKept) {
    const Design before = shown().design;
    for (const int kind : {2, 5, 0}) {
        emit child<QComboBox>("kind").activated(kind);
    }
    EXPECT_EQ(shown().design, before);
}

TEST_F(KeepingWork, AFileThatWasChangedElsewhereIsNotReplacedUnasked) {
    ASSERT_TRUE(window.files().save_to(bench.path("a.lkw").c_str()));
    bench.write("a.lkw", "another's work");
    std::filesystem::last_write_time(bench.path("a.lkw"),
                                     std::filesystem::file_time_type::clock::now() + std::chrono::seconds(5));
    answer_dialog("Cancel");
    EXPECT_FALSE(window.files().save());
    EXPECT_EQ(bench.read("a.lkw"), "another's work");
    answer_dialog("Replace");
    EXPECT_TRUE(window.files().save());
    EXPECT_TRUE(window.files().save());
}

TEST_F(KeepingWork, AFileWhoseNameIsNotUtf8IsOpenedAndSaved) {
    const std::filesystem::path path = bench.write("caf\xE9.lkw", format_design(shown().design));
    ASSERT_TRUE(window.importer().take_file(from_path(path)));
    type_in_table("poses", 0, 0, "3");
    ASSERT_TRUE(window.files().save());
    EXPECT_EQ(load_design(path).task, shown().design.task);
}

TEST_F(KeepingWork, ALargePhotoIsScaled) {
    QImage photo(8000, 6000, QImage::Format_RGB32);
    photo.fill(Qt::darkGreen);
    ASSERT_TRUE(photo.save(bench.path("photo.jpg").c_str()));
    ASSERT_TRUE(window.importer().take_file(bench.path("photo.jpg").c_str()));
    EXPECT_EQ(QImage::fromData(QByteArray::fromStdString(must(shown().design.picture).image.bytes())).size(),
              QSize(3000, 2250));
}

TEST_F(KeepingWork, TheTimeOfATableIsOfferedAsItsTiming) {
    on_dialog([](QDialog& dialog) {
        auto* timed = dialog.findChild<QCheckBox*>("timed");
        EXPECT_TRUE(timed->isVisible());
        timed->click();
        dialog.accept();
    });
    ASSERT_TRUE(window.importer().take_file(
        bench.write("a.csv", "Time (ms),Toe X,Toe Y\n0,0,0\n10,5,3\n40,9,1\n").c_str()));
    EXPECT_EQ(std::get<PathTask>(shown().design.task).points.at(1), (PathPoint{{5, 3, 0}, radians(45)}));
    EXPECT_NE(shown().design.kept_task(PlanarMotionTask::kind), nullptr);
}

TEST_F(KeepingWork, ARepairedLinkageFollowsItsDraggedPivot) {
    open_lid();
    window.document().choose(must(shown().solution.proposed));
    const QPoint from = pixel_of(std::get<RRDyad>(chosen().four_bar().driver).fixed);
    drag(from, from + QPoint(5, 5));
    EXPECT_LE((pixel_of(std::get<RRDyad>(chosen().four_bar().driver).fixed) - from - QPoint(5, 5))
                  .manhattanLength(),
              2);
    EXPECT_FALSE(chosen().shortfalls.misses_task);
}

TEST_F(KeepingWork, AClickedLinkageStaysWhenTheLimitChangesAndTheNotesFollowTheChoice) {
    const auto says_unusable = [&] {
        const QList<QLabel*> labels = window.findChildren<QLabel*>();
        return std::any_of(labels.begin(), labels.end(),
                           [](const QLabel* label) { return label->text().contains("is not usable"); });
    };
    open_lid();
    EXPECT_TRUE(says_unusable());
    window.document().choose(must(shown().solution.proposed));
    const LinkageShape clicked = chosen().shape;
    EXPECT_FALSE(says_unusable());
    set_transmission_limit(55);
    EXPECT_EQ(chosen().shape, clicked);
}

TEST_F(KeepingWork, AnImportSaysThatItReplacesAKeptTask) {
    const auto message_for = [&](const char* table) {
        const TableDialog dialog(parse_table(table), "a table", shown().design, &window);
        return dialog.findChild<QLabel*>("table_message")->text().toStdString();
    };
    trigger("Edit as mechanism");
    EXPECT_THAT(
        message_for("x,y,angle\n0,0,0\n5,1,20\n"),
        testing::HasSubstr("replace the rows of the task “Planar motion”, which is kept in this design"));
    EXPECT_THAT(message_for("input,output\n0,0\n5,1\n"), testing::HasSubstr("a new task, “Function”"));
}

TEST_F(KeepingWork, TheOtherAssemblyIsNoChange) {
    const std::size_t before = shown().motion.value().shown;
    press_key(Qt::Key_A);
    EXPECT_NE(shown().motion.value().shown, before);
    EXPECT_FALSE(window.isWindowModified());
}

TEST_F(KeepingWork, RowsAreCopiedAndPastedAsOneStep) {
    const std::vector<TaskPose> before = task().poses;
    auto& table = child<QTableView>("poses");
    table.setFocus();
    table.selectRow(1);
    QTest::keyClick(&table, Qt::Key_Down, Qt::ShiftModifier);
    QTest::keyClick(&table, Qt::Key_C, Qt::ControlModifier);
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
                testing::StartsWith("x, mm\ty, mm\tangle, °\n"));
    table.selectRow(3);
    QTest::keyClick(&table, Qt::Key_V, Qt::ControlModifier);
    EXPECT_THAT(task().poses,
                testing::ElementsAre(before[0], before[1], before[2], before[3], before[1], before[2]));
    EXPECT_EQ(shown().design.picture, std::nullopt);
    window.document().undo();
    EXPECT_EQ(task().poses, before);
}

TEST_F(KeepingWork, ATypedPoseIsBroughtIntoView) {
    window.canvas().zoom(1.1, {100, 100});
    type_in_table("poses", 2, 0, "5000");
    EXPECT_TRUE(window.canvas().view().viewport.window().contains(task().poses[2].pose.position));
    window.canvas().zoom(5, {100, 100});
    const Viewport close_up = window.canvas().view().viewport;
    window.document().edit("Rename", [](Design& design) { design.name = "other"; });
    shown();
    EXPECT_EQ(window.canvas().view().viewport, close_up);
}

TEST_F(KeepingWork, AToolStaysInHandAndStillLetsHandlesBeDragged) {
    trigger("New");
    press_key(Qt::Key_P);
    for (const int x : {150, 250, 350}) {
        QTest::mouseClick(&window.canvas(), Qt::LeftButton, {}, {x, 100 + x * x / 1000});
        shown();
    }
    ASSERT_EQ(task().poses.size(), 3U);
    const Vec2 before = task().poses[0].pose.position;
    drag(pixel_of(before), pixel_of(before) + QPoint(0, 30));
    EXPECT_EQ(task().poses.size(), 3U);
    EXPECT_LT(task().poses[0].pose.position.y, before.y);
}

TEST_F(KeepingWork, ADoubleClickOnALinkEditsItsLength) {
    window.document().replace({.task = SketchTask{pinned_four_bar({}, {0, 30}, {90, 70}, {100, 0})}});
    window.playback().set_playing(false);
    window.playback().seek(0);
    shown();
    double_click(pixel_of({30, 30 + 40 / 3.0}));
    type_in_field("dimension", "105");
    ASSERT_EQ(sketch().joints.size(), 4U);
    EXPECT_NEAR(distance(sketch().joints[1].point, sketch().joints[2].point), 105, 1e-9);
}

TEST_F(KeepingWork, TheLegendLiesOverWhatMoves) {
    EXPECT_EQ(scene(shown(), window.canvas().view(), 0).layers.back().name, "legend");
}

TEST(Lettering, ArabicLettersAreJoined) {
    const auto picture_of = [](const std::string& text) {
        const Shape shape{Text{{100, 25}, text, 30}, {.fill = Colour::rgb(0)}};
        return to_image({.page = {{0, 200}, {0, 50}}, .layers = {{"text", {shape}}}}, {200, 50});
    };
    EXPECT_EQ(picture_of("\u0628\u0628\u0628"),
              picture_of("\uFE91\uFE92\uFE90")); // its first, middle and last forms
}

} // namespace
} // namespace lw::test
