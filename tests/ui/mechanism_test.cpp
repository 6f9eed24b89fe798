#include "core/io/design/design_file.h"
#include "core/mechanism/chain/resizing.h"
#include "tests/ui/window_fixture.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QTableView>
#include <QTest>

namespace lw::test {
namespace {

using testing::HasSubstr;

class MechanismWindow : public Window {
protected:
    const Mobility& mobility() { return shown().solution.get<SketchDetails>().kinematics->mobility(); }
    Vec3 traced_at(double input) {
        const Motion& motion = *shown().motion;
        return motion.at(input).place_of(motion.traced);
    }
    std::string verdict() {
        shown();
        return child<QWidget>("verdict").accessibleName().toStdString();
    }

    void use(const QString& tool, Vec2 from, Vec2 to) {
        trigger(tool);
        drag(pixel_of(from), pixel_of(to));
        press_key(Qt::Key_Escape);
    }
};

TEST_F(MechanismWindow, ASixBarIsDrawnAndRun) {
    trigger("New sketch");
    EXPECT_THAT(verdict(), HasSubstr("no links"));
    for (const Vec2 pivot : {Vec2{-80, -30}, Vec2{0, -30}, Vec2{80, -30}}) {
        use("Ground", pivot, pivot);
    }
    use("Link", {-80, -30}, {-72, -12});
    use("Link", {-72, -12}, {-10, 30});
    EXPECT_THAT(verdict(), HasSubstr("“link 2” is loose"));
    EXPECT_EQ(mobility().dof, 2);
    use("Link", {-10, 30}, {0, -30});
    EXPECT_THAT(verdict(), HasSubstr("turns fully"));
    use("Tracer", {-3, -5}, {25, 10});
    use("Link", {25, 10}, {90, 25});
    use("Link", {80, -30}, {90, 25});
    EXPECT_EQ(mobility().links, 6);
    EXPECT_EQ(mobility().joints, 7);
    ASSERT_THAT(verdict(), HasSubstr("turns fully"));

    const Vec3 before = traced_at(window.playback().input());
    window.playback().advance(1);
    EXPECT_GT(norm(traced_at(window.playback().input()) - before), 1);
    EXPECT_EQ(task_json(parse_design(format_design(window.document().design_to_save())).task),
              task_json(SketchTask{sketch()}));
    press_key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(mobility().links, 5);
}

TEST_F(MechanismWindow, AJointIsDraggedWhereItStandsAndOnlyItsLinksChange) {
    open_example("24-watt-six-bar");
    const Mechanism before = sketch();
    window.playback().seek(2);
    const Vec2 joint = shown().motion->at(2).position_of(before.joints[2]);
    drag(pixel_of(joint), pixel_of(joint + Vec2{6, 4}));
    EXPECT_LT(distance(flat(sketch().joints[2].point), joint + Vec2{6, 4}), 1.5);
    EXPECT_EQ(window.playback().input(), 0);
    const std::vector<LinkSpan> spans = link_spans(sketch());
    for (std::size_t i = 0; i < spans.size(); ++i) {
        const LinkSpan old = link_spans(before).at(i);
        EXPECT_EQ(std::abs(distance(spans[i].from, spans[i].to) - distance(old.from, old.to)) > 1e-8,
                  old.name.find('C') != std::string::npos)
            << old.name;
    }
    press_key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(sketch(), before);
}

TEST_F(MechanismWindow, LengthsAreTypedAndAnImpossibleOneIsRefused) {
    open_example("20-hoecken");
    type_in_table("lengths", 1, 0, "20");
    EXPECT_NEAR(norm(sketch().joints[1].point), 20, 1e-9);
    const Mechanism before = sketch();
    type_in_table("lengths", 1, 0, "900");
    EXPECT_EQ(sketch(), before);
}

TEST_F(MechanismWindow, AClickOnTheSelectedCellLosesNoDigits) {
    open_example("20-hoecken");
    auto& table = child<QTableView>("joints");
    const QModelIndex cell = table.model()->index(3, 0);
    table.setCurrentIndex(cell);
    table.setFocus();
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualRect(cell).center());
    QTest::keyClick(&table, Qt::Key_5);
    QTest::qWait(QApplication::doubleClickInterval() + 100);
    QTest::keyClick(table.focusWidget(), Qt::Key_5);
    QTest::keyClick(table.focusWidget(), Qt::Key_Return);
    shown();
    EXPECT_EQ(sketch().joints[3].point.x, 55);
}

TEST_F(MechanismWindow, AForceIsDrawnAndCharted) {
    open_example("22-jansen");
    const Vec2 foot = flat(sketch().tracers[0].point);
    use("Force", foot, foot + Vec2{0, 30});
    ASSERT_EQ(sketch().loads.size(), 1U);
    EXPECT_NEAR(sketch().loads[0].force.y, 10, 0.01);
    EXPECT_TRUE(shown().forces.forward.at(1));
    EXPECT_FALSE(child<QWidget>("effort_chart").isHidden());
}

TEST_F(MechanismWindow, ASynthesizedLinkageBecomesASketchAndUndoBringsItBack) {
    open_example("02-lid");
    const Design before = shown().design;
    trigger("Edit as mechanism");
    EXPECT_EQ(mobility().dof, 1);
    EXPECT_LT(distance(flat(traced_at(0)), std::get<PlanarMotionTask>(before.task).poses[0].pose.position),
              1e-6);
    press_key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(shown().design, before);
}

TEST_F(MechanismWindow, ADriverIsAddedWithItsTimeRatio) {
    open_example("10-gripper");
    on_dialog([](QDialog& dialog) {
        dialog.findChild<QDoubleSpinBox*>("ratio")->setValue(1.3);
        dialog.accept();
    });
    trigger("Add a driver…");
    EXPECT_EQ(mobility().links, 6);
    EXPECT_NEAR(must(chosen().time_ratio), 1.3, 1e-6);
}

TEST_F(MechanismWindow, AChainInSpaceIsEditedInItsTable) {
    open_example("27-bennett");
    EXPECT_EQ(mobility().dof, 1);
    child<QTableView>("joints").selectRow(1);
    type_in_field("axis1", "1");
    EXPECT_THAT(verdict(), HasSubstr("structure"));
    for (const int row : {1, 2, 3}) {
        child<QTableView>("joints").selectRow(row);
        auto& type = child<QComboBox>("type");
        type.setCurrentIndex(static_cast<int>(JointType::Cylindrical));
        emit type.activated(type.currentIndex());
    }
    EXPECT_EQ(mobility().formula(), 1);
    EXPECT_TRUE(shown().motion->moves());
}

} // namespace
} // namespace lw::test
