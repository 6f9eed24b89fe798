#include "tests/ui/window_fixture.h"
#include "ui/panels/task_panel.h"
#include "ui/panels/typed.h"
#include "ui/workspaces/space/space_pivot_page.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QTabWidget>
#include <QTableView>
#include <QTest>

/// What one action leaves for the next.
namespace lw::test {

namespace {

TEST_F(Window, ANumberIsTypedStraightIntoATableThoughItsKeysAreShortcuts) {
    open_example("30-spherical-four-poses");
    const Camera camera = window.canvas().view().camera;
    auto& table = child<QTableView>("poses");
    table.setFocus();
    table.setCurrentIndex(table.model()->index(1, 3));
    for (const char key : std::string("12.5\r")) {
        QTest::keyClick(QApplication::focusWidget(), key);
        EXPECT_TRUE(key == '\r' || window.canvas().view().camera == camera);
    }
    shown();
    EXPECT_EQ(table.model()->index(1, 3).data().toString().toStdString(), "12.5");
}

TEST(TypedLength, IsConvertedFromTheUnitThatItEndsIn) {
    EXPECT_DOUBLE_EQ(must(typed_length("250 mm", Unit::Metre)), 0.25);
    EXPECT_DOUBLE_EQ(must(typed_length("2in", Unit::Millimetre)), 50.8);
    EXPECT_DOUBLE_EQ(must(typed_length("1.5 m", Unit::Centimetre)), 150);
    EXPECT_EQ(typed_length("7", Unit::Inch), 7);
    EXPECT_EQ(typed_length("7 km", Unit::Metre), std::nullopt);
}

TEST_F(Window, ImportedRowsLeaveTheLimitsAndSettingsOfTheirKind) {
    const auto import = [&](const std::string& rows) {
        on_dialog([](QDialog& dialog) { dialog.accept(); });
        ASSERT_TRUE(window.importer().take_file(QString::fromStdString(bench.write("rows.csv", rows))));
    };
    window.document().edit({}, [](Design& design) { requirements_of(design.task)->input_crank = true; });
    trigger("Pin the linkage");
    import("x,y,angle\n0,0,0\n30,10,20\n50,40,45\n");
    EXPECT_EQ(task().poses.size(), 3U);
    EXPECT_TRUE(task().require.input_crank);

    const std::string points = "x,y\n0,0\n30,10\n50,40\n60,80\n";
    import(points);
    EXPECT_THAT(window.document().design().pinned, testing::IsEmpty());
    window.document().edit({}, [](Design& design) {
        std::get<PathTask>(design.task).fixed_pivots = {{5, -40, 0}};
    });
    import(points + "40,110\n");
    EXPECT_EQ(std::get<PathTask>(window.document().design().task).points.size(), 5U);
    EXPECT_EQ(std::get<PathTask>(window.document().design().task).fixed_pivots.size(), 1U);
}

TEST_F(Window, ANewPointBringsALinkageInTheAssemblyThatItWasDesignedIn) {
    open_example("45-film-advance");
    trigger("Next branch");
    ASSERT_EQ(window.document().design().assembly, 1U);
    click_button("Insert a point");
    EXPECT_EQ(shown().design.assembly, 0U);
}

TEST_F(Window, AKindComesBackAsItWasLeftByAnyRoad) {
    const auto change_to = [&](const Task& kind) {
        emit child<QComboBox>("kind").activated(static_cast<int>(kind.index()));
        shown();
    };
    change_to(FourBarTask{});
    change_to(PlanarMotionTask{});
    type_in_table("poses", 1, 0, "31");
    trigger("Edit as mechanism");
    change_to(PlanarMotionTask{});
    EXPECT_EQ(task().poses.at(1).pose.position.x, 31);
}

TEST_F(Window, DeletingOneAxisLeavesTheOtherPick) {
    open_example("30-spherical-four-poses");
    auto& tabs = *window.findChild<TaskPanel*>()->findChild<QTabWidget*>();
    tabs.setCurrentWidget(window.findChild<SpacePivotPage*>());
    type_in_table("pivots", 0, 0, "0.3");
    ASSERT_EQ(picks_of(shown().design.task).size(), 2U);
    child<QTableView>("pivots").selectRow(0);
    trigger("Delete");
    EXPECT_EQ(picks_of(shown().design.task).size(), 1U);
}

TEST_F(Window, APostureIsNotShownForASketchThatHasNone) {
    open_example("22-jansen");
    auto& facts = child<QTableView>("posture");
    qobject_cast<QTabWidget*>(facts.parent()->parent())->setCurrentWidget(&facts);
    ASSERT_GT(facts.model()->rowCount(), 0);
    trigger("New sketch");
    EXPECT_EQ(facts.model()->rowCount(), 0);
}

TEST_F(Window, AnyKindFollowsAnyOther) {
    constexpr int kinds = std::variant_size_v<Task>;
    for (int pair = 0; pair < kinds * kinds; ++pair) {
        for (const int kind : {pair / kinds, pair % kinds}) {
            emit child<QComboBox>("kind").activated(kind);
            EXPECT_EQ(shown().design.task.index(), kind);
        }
    }
}

} // namespace

} // namespace lw::test
