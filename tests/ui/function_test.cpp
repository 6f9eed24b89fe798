#include "core/views/scene.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart.h"
#include "ui/panels/task_panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>
#include <QTest>

namespace lw::test {
namespace {

using testing::HasSubstr;

class FunctionWindow : public Window {
protected:
    const FunctionTask& function() { return std::get<FunctionTask>(window.document().design().task); }

    Chart& chart(const QString& name) {
        shown();
        auto& found = child<Chart>(name + "_chart");
        found.repaint();
        return found;
    }

    void drag_on(Chart& on, QPoint from, QPoint to) {
        QTest::mousePress(&on, Qt::LeftButton, {}, from);
        for (const QPoint at : {(from + to) / 2, to}) {
            QMouseEvent move(QEvent::MouseMove, at, on.mapToGlobal(at), Qt::NoButton, Qt::LeftButton, {});
            QApplication::sendEvent(&on, &move);
            shown();
        }
        held_result = shown().design.chosen;
        QTest::mouseRelease(&on, Qt::LeftButton, {}, to);
        shown();
    }

    std::optional<LinkageShape> held_result;
};

TEST_F(FunctionWindow, DraggingAPointMovesTheLinkageAsOneUndoStep) {
    open_example("10-gripper");
    const Design before = shown().design;
    Chart& output = chart("output");
    const QPoint from = output.position_of({45, 225}).toPoint();
    const QPoint to = output.position_of({47, 225}).toPoint();
    drag_on(output, from, to);
    EXPECT_NEAR(degrees(function().points[2].input), 47, 0.4);
    EXPECT_NEAR(degrees(function().points[2].output), 225, 1);
    EXPECT_NE(held_result, before.chosen);
    EXPECT_GT(degrees(chosen().error.rms), 0.2);
    EXPECT_EQ(window.document().history().count(), 1);
    press_key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(shown().design, before);
}

TEST_F(FunctionWindow, OnlyOverlaysThatApplyCanBeSwitched) {
    const auto enabled = [&](const QString& name) {
        const QList<QCheckBox*> boxes = window.findChildren<QCheckBox*>();
        return std::any_of(boxes.begin(), boxes.end(),
                           [&](const QCheckBox* box) { return box->text() == name && !box->isHidden(); });
    };
    open_example("10-gripper");
    EXPECT_TRUE(enabled("Dials"));
    EXPECT_FALSE(enabled("Poles"));
    open_example("02-lid");
    EXPECT_FALSE(enabled("Dials"));
    EXPECT_TRUE(enabled("Poles"));
}

TEST_F(FunctionWindow, PointsAreAddedWeighedAndDeletedOnTheChart) {
    open_example("10-gripper");
    const QPoint free = chart("output").position_of({41, 215}).toPoint();
    QTest::mouseDClick(&chart("output"), Qt::LeftButton, {}, free);
    ASSERT_EQ(function().points.size(), 6U);
    const FunctionPoint added = function().points[2];
    EXPECT_NEAR(degrees(added.input), 41, 0.5);
    const double light_error = std::abs(chosen().verdict.visits[2].error);

    const QPointF at = chart("output").position_of({degrees(added.input), degrees(added.output)});
    QWheelEvent wheel(at, at, {}, {0, 360}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&chart("output"), &wheel);
    EXPECT_EQ(function().points[2].weight, 8);
    EXPECT_LT(std::abs(chosen().verdict.visits[2].error), light_error);
    press_key(Qt::Key_Delete);
    EXPECT_EQ(function().points.size(), 5U);
}

TEST_F(FunctionWindow, ASlidePointIsDraggedOnItsOwnChart) {
    open_example("15-homokinetic");
    const Generator before = *chosen().relation;
    Chart& slide = chart("slide");
    const QPoint from = slide.position_of({0, 0}).toPoint();
    drag_on(slide, from, from + QPoint(2, -12));
    ASSERT_EQ(function().points.size(), 13U);
    EXPECT_EQ(function().points[6].input, 0);
    EXPECT_GT(must(function().points[6].slide), 10);
    EXPECT_EQ(function().points[12].slide, 24);
    EXPECT_NEAR(chosen().relation->twists.input, before.twists.input, 1e-9);
    EXPECT_NE(chosen().relation->lengths, before.lengths);
}

TEST_F(FunctionWindow, ABadFormulaShowsWhereItIsWrongAndChangesNothing) {
    open_example("13-quadratic");
    const Design before = shown().design;
    type_in_field("formula", "x^2/q");
    EXPECT_EQ(child<QLineEdit>("formula").selectedText(), "q");
    type_in_field("formula", "1/(x-20)");
    QStringList complaints;
    for (const QLabel* label : window.findChildren<QLabel*>("complaint")) {
        complaints.push_back(label->text());
    }
    EXPECT_THAT(complaints.join("").toStdString(), HasSubstr("undefined at x = 20"));
    EXPECT_EQ(shown().design, before);
    type_in_field("formula", "x^2/120");
    EXPECT_NEAR(degrees(chosen().verdict.visits.back().output), 30, 1e-9);
}

TEST_F(FunctionWindow, TheFamilyAndTheLimitsAreSetInThePanel) {
    open_example("13-quadratic");
    set_transmission_limit(45);
    window.findChild<TaskPanel*>()->findChild<QTabWidget*>()->setCurrentIndex(3);
    click_button("Require μ ≥ the limit");
    EXPECT_GE(chosen().verdict.min_transmission, radians(45));
    type_in_field("length_tolerance", "0.1");
    EXPECT_GT(chart("error").plot().band.at(5).half_width, 0.01);
    QTest::keyClick(&child<QComboBox>("family"), Qt::Key_Down);
    EXPECT_TRUE(is_in_space(shown()));
}

TEST_F(FunctionWindow, ALinkageInSpaceIsOrbitedPulledAndSeenFromTheTop) {
    open_example("17-spherical-four-bar");
    const Camera start = window.canvas().view().camera;
    drag({20, 200}, {70, 220});
    EXPECT_NEAR(window.canvas().view().camera.yaw, start.yaw - radians(20), 1e-9);
    press_key(Qt::Key_2);
    EXPECT_EQ(window.canvas().view().camera, top_view);
    press_key(Qt::Key_1);
    const Motion motion = must(shown().motion);
    const auto crank_pin = [&](double input) {
        return pixel_of(
            Projector(front_view)(motion.at(input).place_of(motion.mechanism.joints[1]).on_first));
    };
    drag(crank_pin(window.playback().input()), crank_pin(2));
    EXPECT_NEAR(window.playback().input(), 2, 0.03);
}

TEST_F(FunctionWindow, EveryPostureOfASlideIsListed) {
    open_example("16-yang-freudenstein");
    const QAbstractItemModel& slides = *child<QTableView>("slides").model();
    ASSERT_EQ(slides.rowCount(), 4);
    EXPECT_EQ(slides.index(0, 1).data().toString(), "-158.276");
    type_in_table("slides", 0, 0, "50");
    EXPECT_THAT(child<QLabel>("notes").text().toStdString(), HasSubstr("no posture at a slide of 50"));
}

} // namespace
} // namespace lw::test
