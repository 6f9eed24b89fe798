#include "tests/support/planted.h"
#include "tests/ui/window_fixture.h"

#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QTableView>
#include <QTest>

namespace lw::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, DragAPoseUndoSaveAndReopen) {
    const Design before = shown().design;
    const QImage picture = window.canvas().grab().toImage();
    const QPoint from = pixel_of(task().poses[1].pose.position);
    press_and_move(from, from + QPoint(20, -15));
    EXPECT_NE(shown().design.chosen, before.chosen) << "the result must follow before the button is released";
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    const Design after = shown().design;
    EXPECT_LE((pixel_of(task().poses[1].pose.position) - from - QPoint(20, -15)).manhattanLength(), 1);
    EXPECT_LT(chosen().error.max, 1e-7);
    EXPECT_NE(window.canvas().grab().toImage(), picture);
    EXPECT_EQ(window.document().history().count(), 1);

    press_key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(shown().design, before);
    EXPECT_FALSE(window.isWindowModified());
    press_key(Qt::Key_Y, Qt::ControlModifier);
    EXPECT_EQ(shown().design, after);

    choose_file(bench.path("mine"));
    press_key(Qt::Key_S, Qt::ControlModifier);
    EXPECT_FALSE(window.isWindowModified());
    trigger("New");
    EXPECT_TRUE(task().poses.empty());
    choose_file(bench.path("mine.lkw"));
    press_key(Qt::Key_O, Qt::ControlModifier);
    EXPECT_EQ(shown().design, after);
}

TEST_F(Window, TheRingTurnsAPoseAndSnaps) {
    const Pose2 pose = task().poses[3].pose;
    const auto ring = [&](double angle) {
        return pixel_of(pose.position + pose_axis * window.canvas().view().viewport.pixel * direction(angle));
    };
    trigger("Snap to grid");
    drag(ring(pose.angle), ring(radians(29)));
    EXPECT_EQ(task().poses[3].pose, (Pose2{pose.position, radians(30)}));
}

TEST_F(Window, AClickOrAnEscapedDragChangesNothing) {
    const Design before = shown().design;
    const QPoint from = pixel_of(task().poses[1].pose.position);
    drag(from, from + QPoint(1, 0));
    press_and_move(from, from + QPoint(40, 0));
    press_key(Qt::Key_Escape);
    move_mouse(from + QPoint(50, 0), Qt::LeftButton);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    EXPECT_EQ(shown().design, before);
    EXPECT_EQ(window.document().history().count(), 0);
}

TEST_F(Window, UndoInTheMiddleOfAnEditTakesBackThatEditAlone) {
    type_in_table("poses", 0, 0, "-35");
    const Design before = shown().design;
    const QPoint from = pixel_of(task().poses[1].pose.position);
    press_and_move(from, from + QPoint(40, 0));
    press_key(Qt::Key_Z, Qt::ControlModifier);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    EXPECT_EQ(shown().design, before);

    auto& table = child<QTableView>("poses");
    table.setFocus();
    table.setCurrentIndex(table.model()->index(2, 0));
    QTest::keyClick(&table, Qt::Key_7);
    click_button("Undo");
    EXPECT_EQ(shown().design, before);
    click_button("Redo");
    EXPECT_EQ(task().poses[2].pose.position.x, 7);
}

TEST_F(Window, AProposalThatAnEditSpoilsGivesWayButAChoiceStays) {
    for (const bool by_designer : {false, true}) {
        window.document().replace(
            {.task = task_of({pose_at(-72.8, -37, 0), pose_at(-24.8, 11, 15), pose_at(16.52, 64.85, 30)})});
        shown();
        if (by_designer) {
            window.document().choose(1);
            shown();
            window.document().choose(0);
        }
        type_in_table("poses", 0, 0, "12.5");
        EXPECT_EQ(chosen().verdict.defect == Defect::None, !by_designer);
    }
}

TEST_F(Window, ADesignIsBuiltFromNothingByDoubleClicks) {
    trigger("New");
    EXPECT_THAT(child<QWidget>("verdict").accessibleName().toStdString(), HasSubstr("at least two"));
    double_click({200, 250});
    double_click({300, 170});
    EXPECT_EQ(chosen().verdict.defect, Defect::None);
    press_key(Qt::Key_P);
    drag({420, 160}, {460, 120});
    ASSERT_EQ(task().poses.size(), 3U);
    EXPECT_NEAR(degrees(task().poses[2].pose.angle), 45, 0.1);
    EXPECT_EQ(window.document().history().count(), 3);
}

TEST_F(Window, PosesAreTypedReorderedAndDeleted) {
    type_in_table("poses", 2, 0, "123,5");
    EXPECT_EQ(task().poses[2].pose.position.x, 123.5);
    type_in_table("poses", 2, 0, "nan");
    EXPECT_EQ(task().poses[2].pose.position.x, 123.5);
    EXPECT_THAT(child<QLabel>("message").text().toStdString(),
                HasSubstr("Pose 3, x, mm: “nan” is not a number"));
    click_button("Move the pose earlier");
    EXPECT_EQ(task().poses[1].pose.position.x, 123.5);
    EXPECT_NE(chosen().verdict.defect, Defect::None);
    press_key(Qt::Key_Delete);
    EXPECT_EQ(task().poses.size(), 3U);
    click_button("Insert a pose");
    EXPECT_EQ(task().poses.size(), 4U);
    EXPECT_EQ(window.document().history().count(), 4);
}

TEST_F(Window, TheLinkageThatWasClickedStaysChosenThroughADrag) {
    auto& cards = child<QListWidget>("linkages");
    const FourBar wanted = shown().solution.linkages.at(2).four_bar();
    QTest::mouseClick(cards.viewport(), Qt::LeftButton, {}, cards.visualItemRect(cards.item(2)).center());
    EXPECT_EQ(chosen().four_bar(), wanted);
    const QPoint from = pixel_of(task().poses[2].pose.position);
    drag(from, from + QPoint(4, 0));
    EXPECT_NE(chosen().four_bar(), wanted);
    EXPECT_LT(dyad_gap(chosen().four_bar().driver, wanted.driver), 0.4 * shown().solution.size);
    EXPECT_LT(dyad_gap(chosen().four_bar().follower, wanted.follower), 0.4 * shown().solution.size);
    EXPECT_EQ(cards.currentRow(), static_cast<int>(must(shown().solution.chosen)));
}

TEST_F(Window, APivotSlidesAlongItsCurveAndTheOtherDyadStays) {
    const FourBar before = chosen().four_bar();
    const QPoint from = pixel_of(must(pivot(before.follower, DyadEnd::Fixed)));
    drag(from, from + QPoint(25, 20));
    EXPECT_EQ(task().picks.size(), 2U);
    EXPECT_LT(dyad_gap(chosen().four_bar().driver, before.driver), 1e-6);
    EXPECT_GT(dyad_gap(chosen().four_bar().follower, before.follower), 1);
    for (const TaskPose& entry : task().poses) {
        EXPECT_NEAR(misfit(chosen().four_bar().follower, entry.pose), 0, 1e-8);
    }
    click_button("Clear picks");
    EXPECT_GT(shown().solution.linkages.size(), 2U);
}

TEST_F(Window, APivotPlacedNearTheCircleOfSlidersSlides) {
    open_example("02-lid");
    const auto circle =
        std::get<Circle>(must(shown().solution.get<PlanarMotionDetails>().sliders.slider_circle));
    const QPoint near = pixel_of(task().poses[0].pose.to_world(circle.nearest_to({30, 20}))) + QPoint(2, 1);
    press_key(Qt::Key_M);
    drag(near, near);
    EXPECT_EQ(type_name(must(shown().solution.get<PlanarMotionDetails>().picked.at(0))), "PR");
}

TEST_F(Window, TheWheelZoomsAboutThePointerAndADragWithCtrlPans) {
    const Viewport start = window.canvas().view().viewport;
    const QPoint at(30, 40);
    QWheelEvent wheel(at, window.canvas().mapToGlobal(at), {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&window.canvas(), &wheel);
    EXPECT_LT(window.canvas().view().viewport.pixel, 0.8 * start.pixel);
    EXPECT_EQ(pixel_of(start.to_model({30, 40})), at);
    QTest::mousePress(&window.canvas(), Qt::LeftButton, Qt::ControlModifier, at);
    move_mouse(at + QPoint(50, 10), Qt::LeftButton);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, Qt::ControlModifier, at + QPoint(50, 10));
    EXPECT_EQ(pixel_of(start.to_model({30, 40})), at + QPoint(50, 10));
    press_key(Qt::Key_F);
    EXPECT_EQ(window.canvas().view().viewport, start);
}

TEST_F(Window, ChangingTheUnitKeepsTheMachine) {
    const double length = std::get<RRDyad>(chosen().four_bar().driver).length;
    answer_dialog("Convert");
    QTest::keyClick(&child<QComboBox>("unit"), Qt::Key_End);
    EXPECT_EQ(shown().design.unit, Unit::Inch);
    EXPECT_NEAR(std::get<RRDyad>(chosen().four_bar().driver).length, length / 25.4, 1e-12);
    EXPECT_LT(chosen().error.max, 1e-8);
}

TEST_F(Window, TheBodyTakesAShapeWithoutDisturbingTheLinkage) {
    const FourBar before = chosen().four_bar();
    trigger("Arrow");
    EXPECT_EQ(task().body.size(), 5U);
    EXPECT_EQ(chosen().four_bar(), before);
}

TEST_F(Window, AChosenLinkageCarriesOverToAnalysis) {
    const Design before = shown().design;
    QTest::keyClick(&child<QComboBox>("kind"), Qt::Key_Down);
    EXPECT_EQ(std::get<FourBarTask>(shown().design.task).lengths.input,
              std::get<RRDyad>(before.chosen_four_bar()->driver).length);
    type_in_field("ground_length", "9000");
    EXPECT_THAT(child<QWidget>("verdict").accessibleName().toStdString(), HasSubstr("cannot be assembled"));
    QTest::keyClick(&child<QComboBox>("kind"), Qt::Key_Up);
    Design after = shown().design;
    EXPECT_EQ(std::get<FourBarTask>(std::exchange(after.kept_tasks, {}).at(0).task).lengths.ground, 9000);
    EXPECT_EQ(after, before);
}

} // namespace
} // namespace lw::test
