#include "core/mechanism/elements/cylinder.h"
#include "core/tasks/sketch/moving_points.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QSlider>
#include <QTableView>
#include <QTest>

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::HasSubstr;

class MachineWindow : public Window {
protected:
    MachineWindow() { trigger("New sketch"); }

    void use(const QString& tool, Vec2 from, Vec2 to) {
        trigger(tool);
        drag(pixel_of(from), pixel_of(to));
        press_key(Qt::Key_Escape);
    }

    void choose(const QString& box, int index) {
        child<QComboBox>(box).setCurrentIndex(index);
        emit child<QComboBox>(box).activated(index);
        shown();
    }

    void draw_lid() {
        use("Ground", {-80, 0}, {-80, 0});
        use("Link", {-80, 0}, {80, 0});
        child<QTableView>("joints").selectRow(0);
        type_in_field("stop2", "70");
        click_button("Masses");
        type_in_table("masses", 0, 0, "2");
    }

    void draw_four_bar() {
        use("Ground", {-60, -40}, {-60, -40});
        use("Ground", {40, -40}, {40, -40});
        use("Link", {-60, -40}, {-60, -15});
        use("Link", {-60, -15}, {30, 20});
        use("Link", {30, 20}, {40, -40});
    }

    ForceSummary forces() { return must(must(shown().summary).forces); }
    std::string verdict() { return (shown(), child<QWidget>("verdict").accessibleName().toStdString()); }
};

TEST_F(MachineWindow, ALidGetsAFittedStrutAndIsLetGo) {
    draw_lid();
    click_button("Hand");
    click_button("Place hand");
    drag(pixel_of({80, 0}), pixel_of({80, 0}));
    const double unaided = must(forces().hand).high;
    EXPECT_NEAR(unaided, 9.81, 0.3);

    window.playback().seek(1);
    trigger("Let go");
    EXPECT_THAT(verdict(), HasSubstr("comes to rest at a stop"));
    EXPECT_EQ(sketch().joints[0].limits, (Interval{0, radians(70)})) << "the design stays as it is assembled";
    window.playback().advance(5);
    EXPECT_FALSE(window.playback().playing());
    press_key(Qt::Key_Z, Qt::ControlModifier);
    window.playback().seek(0);

    use("Spring", {-50, -60}, {0, 0});
    choose("spring_kind", 1);
    click_button("Fit the force, for the least effort");
    click_button("Fit the ends, within their regions");
    EXPECT_LT(must(forces().hand).high, unaided / 5);
    const double fitted = must(shown().motion).mechanism.springs[0].force;
    click_button("Fit the force, for the least effort");
    EXPECT_EQ(sketch().springs[0].force, fitted);
}

TEST_F(MachineWindow, ANegativeMassIsRefusedAndTheSketchIsKept) {
    draw_lid();
    const Mechanism before = sketch();
    type_in_table("masses", 0, 0, "-1");
    EXPECT_EQ(sketch(), before);
}

TEST_F(MachineWindow, AWiperGetsItsMotorsFigures) {
    draw_four_bar();
    use("Force", {30, 20}, {70, 20});
    click_button("It opposes the motion, like friction");
    click_button("Masses");
    choose("material", 1);
    click_button("Drive");
    type_in_field("speed", "60");
    type_in_field("speed", "120");
    child<QLineEdit>("speed").setFocus();
    QTest::keyClick(&child<QLineEdit>("speed"), Qt::Key_Z, Qt::ControlModifier);
    EXPECT_NEAR(sketch().speed, full_turn, 1e-12);
    // The motor's work in a turn is that of the friction, over the rocker's sweep and back.
    const double path = 2 * must(shown().summary).travels[3].length() *
                        distance(sketch().joints[2].point, sketch().joints[3].point);
    EXPECT_NEAR(forces().drivers[0].mean_effort * full_turn, 10 * path, 0.01 * path);
    EXPECT_TRUE(forces().flywheel);

    auto& chart = child<Chart>("effort_chart");
    const QPointF at = chart.position_of({90, 0});
    QMouseEvent hover(QEvent::MouseMove, QPointF(at.x(), chart.height() / 2.0), at, Qt::NoButton,
                      Qt::NoButton, {});
    QApplication::sendEvent(&chart, &hover);
    EXPECT_THAT(chart.reading().toStdString(), testing::MatchesRegex(".* N·mm at (89|90|91)°"));
}

TEST_F(MachineWindow, AnExcavatorGetsTwoCylindersAndIsMovedByItsEnd) {
    use("Ground", {-80, -30}, {-80, -30});
    use("Link", {-80, -30}, {20, 40});
    use("Link", {20, 40}, {60, -40});
    use("Cylinder", {-30, -50}, {-30, 5});
    type_in_field("closed_length", "40");
    type_in_field("stroke", "30");
    const Cylinder lift = must(cylinder_at(sketch(), must(sketch().driver)));
    EXPECT_NEAR(lift.lengths(must(sketch().joints[must(sketch().driver)].limits)).high, 70, 1e-9);
    use("Cylinder", {-10, 19}, {45, -10});
    ASSERT_EQ(sketch().drivers.size(), 2U);
    EXPECT_THAT(verdict(), HasSubstr("follows the keys of its 2 drivers"));

    click_button("Drive");
    window.playback().seek(2);
    drag(pixel_of({60, -40}), pixel_of({72, -20}));
    const Motion motion = must(shown().motion);
    EXPECT_LT(distance(flat(motion.at(2).place_of(motion.traced)), {72, -20}), 1);
    EXPECT_LT(distance(flat(motion.at(0).place_of(motion.traced)), {60, -40}), 1);
    window.playback().seek(3);
    child<QSlider>("driver1").triggerAction(QAbstractSlider::SliderToMinimum);
    EXPECT_EQ(sketch().drivers[0].keys.back(),
              (Key{3, must(sketch().joints[sketch().drivers[0].joint].limits).low}));

    const std::vector<Driver> keyed = sketch().drivers;
    use("Driver", {-80, -30}, {-80, -30});
    EXPECT_THAT(verdict(), HasSubstr("only 2 degrees of freedom, but 3 drivers"));
    use("Driver", {-80, -30}, {-80, -30});
    EXPECT_EQ(sketch().drivers.at(1).keys.size(), keyed[1].keys.size());
}

TEST_F(MachineWindow, TwoWheelsAreDrawnWithOneDrag) {
    use("Gear", {-40, 0}, {50, 0});
    type_in_table("gears", 0, 0, "-0.5");
    EXPECT_THAT(verdict(), HasSubstr("repeats after 2 turns"));
}

TEST_F(MachineWindow, ATypedLengthSurvivesTheDragOfAPivot) {
    draw_four_bar();
    type_in_table("lengths", 1, 0, "20");
    drag(pixel_of({-60, -40}), pixel_of({-85, -45}));
    EXPECT_LT(distance(flat(sketch().joints[0].point), {-85, -45}), 1);
    EXPECT_NEAR(distance(sketch().joints[0].point, sketch().joints[1].point), 20, 1e-9);
}

TEST_F(MachineWindow, ABoxSelectsLinksThatAreMovedCopiedAndDeletedTogether) {
    draw_four_bar();
    const Mechanism before = sketch();
    drag(pixel_of({-90, 40}), pixel_of({-30, -70}));
    ASSERT_EQ(window.canvas().selection().size(), 2U);
    drag(pixel_of({-60, -15}), pixel_of({-70, -10}));
    EXPECT_LT(distance(sketch().joints[0].point - before.joints[0].point, {-10, 5, 0}), 1);
    EXPECT_EQ(sketch().joints[2], before.joints[2]);
    QTest::mouseClick(&window.canvas(), Qt::LeftButton, Qt::ShiftModifier, pixel_of({30, 20}));
    EXPECT_EQ(window.canvas().selection().size(), 3U);

    press_key(Qt::Key_A, Qt::ControlModifier);
    press_key(Qt::Key_C, Qt::ControlModifier);
    press_key(Qt::Key_V, Qt::ControlModifier);
    EXPECT_EQ(sketch().joints.size(), 8U);
    press_key(Qt::Key_Delete);
    EXPECT_EQ(sketch().joints.size(), 4U);
    EXPECT_THAT(verdict(), HasSubstr("turns fully"));
}

TEST_F(Window, MirroredPosesHaveTheMirroredLinkageAndOneIsDuplicated) {
    open_example("04-five-poses");
    const std::size_t count = shown().solution.linkages.size();
    const Pose2 first = task().poses[0].pose;
    press_key(Qt::Key_A, Qt::ControlModifier);
    trigger("Mirror top to bottom");
    EXPECT_NEAR(wrap_near(task().poses[0].pose.angle + first.angle), 0, 1e-12);
    EXPECT_EQ(shown().solution.linkages.size(), count);
    press_key(Qt::Key_Escape);
    drag(pixel_of(task().poses[1].pose.position), pixel_of(task().poses[1].pose.position));
    trigger("Duplicate");
    ASSERT_EQ(task().poses.size(), 6U);
    EXPECT_EQ(task().poses[5].pose.angle, task().poses[1].pose.angle);
}

TEST_F(Window, ALinkagePlaysItsWorkingRangeUnlessTheWholeMotionIsAskedFor) {
    open_example("02-lid");
    const Interval range = chosen().verdict.working_range;
    const auto leaves_range = [&] {
        bool left = false;
        for (int frame = 0; frame < 120; ++frame) {
            window.playback().advance(0.05);
            left =
                left || !range.widened(1e-9).contains(wrap_near(window.playback().input(), range.middle()));
        }
        return left;
    };
    EXPECT_FALSE(leaves_range());
    trigger("Whole motion");
    EXPECT_TRUE(leaves_range());
}

} // namespace
} // namespace lw::test
