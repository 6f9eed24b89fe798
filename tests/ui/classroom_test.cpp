#include "core/io/design/design_file.h"
#include "tests/ui/window_fixture.h"
#include "ui/workspaces/task_kinds.h"

#include <QAccessible>
#include <QApplication>
#include <QLabel>
#include <QListWidget>
#include <QMenuBar>
#include <QSettings>
#include <QSplitter>
#include <QTest>
#include <QTextBrowser>

#include <set>

namespace lw::test {

namespace {

using testing::HasSubstr;

class Classroom : public Window {
protected:
    void pick(const QString& list_name, const QString& text) {
        auto& list = child<QListWidget>(list_name);
        const QListWidgetItem* item = list.findItems(text, Qt::MatchStartsWith).value(0);
        ASSERT_NE(item, nullptr);
        list.scrollToItem(item);
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(item).center());
        shown();
    }

    void open_lesson(const QString& name, int step) {
        window.document().history().setClean();
        window.lesson().open(":/lessons/" + name + ".lesson");
        for (int turned = 1; turned < step; ++turned) {
            trigger("Next");
        }
    }

    bool done() { return child<QLabel>("lesson_goal").text().contains("Done"); }

    bool some_linkage_does_it() {
        for (std::size_t i = 0; i < shown().solution.linkages.size() && !done(); ++i) {
            window.document().choose(i);
            shown();
        }
        return done();
    }
};

TEST_F(Classroom, TheStartPageOpensExamplesNewDesignsAndRecentFiles) {
    ASSERT_TRUE(window.files().save_to(QString::fromStdString(bench.path("kept.lkw"))));
    trigger("Start page");
    EXPECT_FALSE(window.canvas().isVisible());
    pick("gallery", "Lid");
    EXPECT_TRUE(window.canvas().isVisible());
    EXPECT_EQ(task().poses.size(), 3U);
    for (std::size_t kind = 0; kind < task_kinds().size(); ++kind) {
        trigger("Start page");
        pick("new_designs", task_kinds()[kind].name);
        EXPECT_EQ(shown().design.task.index(), kind);
    }
    trigger("Start page");
    pick("recent_files", "kept.lkw");
    EXPECT_EQ(task().poses.size(), 4U);
}

TEST_F(Classroom, ALessonSeesItsGoalMetAndKeepsTheStudentsWorkForUndo) {
    trigger("Start page");
    pick("lessons", "Grashof");
    press_key(Qt::Key_PageDown);
    EXPECT_FALSE(done());
    type_in_field("input_length", "75");
    EXPECT_TRUE(done());
    press_key(Qt::Key_PageDown);
    EXPECT_FALSE(done());
    type_in_field("ground_length", "40");
    EXPECT_TRUE(done());
    window.document().undo();
    window.document().undo();
    EXPECT_EQ(std::get<FourBarTask>(shown().design.task).lengths.input, 75);
    open_example("02-lid");
    EXPECT_FALSE(window.lesson().isVisible());
}

TEST_F(Classroom, TheOtherGoalsCanBeMetInTheWayThatTheirStepsSay) {
    open_lesson("2-transmission", 3);
    type_in_field("input_length", "35");
    EXPECT_TRUE(done());
    open_lesson("3-poses", 3);
    EXPECT_TRUE(some_linkage_does_it());
    open_lesson("4-defects", 2);
    EXPECT_TRUE(some_linkage_does_it());
    trigger("Next");
    window.document().edit("swap", [](Design& design) {
        std::vector<TaskPose>& poses = std::get<PlanarMotionTask>(design.task).poses;
        std::swap(poses[1], poses[2]);
    });
    shown();
    EXPECT_TRUE(done());
    trigger("Next");
    trigger("Find a usable linkage with nearby poses");
    EXPECT_TRUE(done());
    open_lesson("5-errors", 4);
    window.document().edit(
        "zeros", [](Design& design) { std::get<FunctionTask>(design.task).dial_zeros = DialZeros::BestFit; });
    shown();
    EXPECT_TRUE(done());
    open_lesson("6-cognates", 3);
    trigger("Use the first cognate");
    EXPECT_TRUE(done());
}

TEST_F(Classroom, ATeachersLessonTakesADesignFromBesideItAndAFaultyOneChangesNothing) {
    save_design(bench.path("mine.lkw"), {.name = "Mine"});
    const auto lesson = [&](const std::string& design) {
        return QString::fromStdString(bench.write(
            "a.lesson",
            R"({"format": "linkwright-lesson", "version": 1, "title": "T", "steps": [{"text": "Look", "show": ["poles"], "design": ")" +
                design + "\"}]}"));
    };
    answer_dialog("OK");
    window.lesson().open(lesson("lost.lkw"));
    EXPECT_THAT(dialog_text, testing::AllOf(HasSubstr("steps[0].design"), HasSubstr("lost.lkw")));
    EXPECT_EQ(task().poses.size(), 4U);
    window.lesson().open(lesson("mine.lkw"));
    EXPECT_EQ(shown().design.name, "Mine");
    EXPECT_TRUE(window.canvas().view().overlays.poles);
}

TEST_F(Classroom, TheDerivationFollowsTheDesignAndThePlayhead) {
    open_example("09-coupler-curve");
    trigger("Show the derivation");
    const auto text = [&](const char* name) { return child<QTextBrowser>(name).toPlainText().toStdString(); };
    EXPECT_THAT(text("design_derivation"), HasSubstr("k₂ = a₁ / a₂ = 2\n"));
    type_in_field("input_length", "80");
    EXPECT_THAT(text("design_derivation"), HasSubstr("k₂ = a₁ / a₂ = 2.5\n"));
    window.playback().seek(radians(30));
    EXPECT_THAT(text("posture_derivation"), HasSubstr("input of 30°"));
}

TEST_F(Classroom, TheDerivationStandsBesideTheCanvasAndGivesItsRoomBack) {
    const QList<int> before = child<QSplitter>("columns").sizes();
    trigger("Show the derivation");
    EXPECT_GT(window.canvas().width(), 480);
    EXPECT_GT(child<QWidget>("derivation").width(), 480);
    click_button("Close");
    EXPECT_FALSE(child<QWidget>("derivation").isVisible());
    EXPECT_EQ(child<QSplitter>("columns").sizes(), before);
}

TEST_F(Classroom, ADroppedLessonOpensAsOne) {
    EXPECT_TRUE(
        window.importer().take_file(QString::fromStdString(files_in(source("resources/lessons")).front())));
    EXPECT_TRUE(window.lesson().isVisible());
}

TEST_F(Classroom, APresentationIsLargerAndWorksFromTheKeyboard) {
    press_key(Qt::Key_F11);
    EXPECT_TRUE(window.isFullScreen());
    EXPECT_FALSE(window.menuBar()->isVisible());
    EXPECT_NEAR(window.canvas().width() / window.canvas().view().viewport.size.x, 1.6, 1e-9);
    press_key(Qt::Key_Down);
    EXPECT_EQ(shown().solution.chosen, 1U);
    press_key(Qt::Key_Space);
    EXPECT_TRUE(window.playback().playing());
    press_key(Qt::Key_Escape);
    EXPECT_FALSE(window.isFullScreen());
    EXPECT_TRUE(window.menuBar()->isVisible());
    EXPECT_EQ(window.canvas().width(), window.canvas().view().viewport.size.x);
}

TEST_F(Classroom, EveryControlOfEveryWorkspaceHasANameForAScreenReader) {
    std::set<std::string> nameless;
    int controls = 0;
    for (const char* example : {"01-transfer", "09-coupler-curve", "12-logarithm", "22-jansen",
                                "30-spherical-four-poses", "36-six-poses-and-a-plane", "45-film-advance"}) {
        open_example(example);
        for (QWidget* widget : window.findChildren<QWidget*>()) {
            const bool is_part = widget->objectName().startsWith("qt_") || widget->window() != &window ||
                                 widget->focusProxy() != nullptr;
            const bool is_control = !is_part && (widget->focusPolicy() & Qt::TabFocus) != 0;
            controls += is_control ? 1 : 0;
            if (is_control &&
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty()) {
                nameless.insert(QStringLiteral("%1 %2 in %3")
                                    .arg(widget->metaObject()->className(), widget->objectName(),
                                         widget->parent()->metaObject()->className())
                                    .toStdString());
            }
        }
    }
    EXPECT_THAT(nameless, testing::IsEmpty());
    EXPECT_GT(controls, 200);
}

TEST_F(Classroom, TheDerivationOpenedWhilePresentingLeavesBothPanelsTheirRoom) {
    const auto width_of = [&](int column) { return child<QSplitter>("columns").sizes().at(column); };
    const std::array before{width_of(0), width_of(2)};
    press_key(Qt::Key_F11);
    press_key(Qt::Key_K, Qt::ControlModifier);
    press_key(Qt::Key_Escape);
    window.resize(1366, 768); // as a window manager does
    EXPECT_EQ(width_of(0), before[0]);
    press_key(Qt::Key_K, Qt::ControlModifier);
    EXPECT_EQ((std::array{width_of(0), width_of(2)}), before);

    child<QSplitter>("columns").setSizes({0, 1366, 0});
    emit child<QSplitter>("columns").splitterMoved(0, 1);
    trigger("Reset the layout");
    EXPECT_EQ((std::array{width_of(0), width_of(2)}), before);
}

TEST_F(Classroom, TheLayoutIsRemembered) {
    child<QSplitter>("columns").setSizes({0, 1000, 366});
    emit child<QSplitter>("columns").splitterMoved(0, 1);
    ASSERT_TRUE(window.close());
    MainWindow next;
    next.start(QString::fromStdString(example_file("02-lid")));
    EXPECT_EQ(next.findChild<QSplitter*>("columns")->sizes().front(), 0);
    QSettings().remove("layout");
}

} // namespace

} // namespace lw::test
