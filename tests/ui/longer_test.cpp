#include "tests/support/outlines.h"
#include "tests/ui/window_fixture.h"

#include <QCheckBox>
#include <QComboBox>
#include <QListWidget>
#include <QTest>

namespace lw::test {
namespace {

TEST_F(Window, OneControlAllowsMoreLinksAndTheChosenLinkageFollowsADrag) {
    window.document().replace({.task = outline_task("house", 4, 20)});
    const double with_four = shown().solution.linkages.at(0).error.rms;
    auto& links = child<QComboBox>("links");
    links.setCurrentIndex(2);
    emit links.activated(2);
    ASSERT_EQ(link_count(chosen().shape), 8U);
    EXPECT_LT(chosen().error.rms, 0.2 * with_four);
    EXPECT_THAT(child<QListWidget>("linkages").item(1)->text().toStdString(), testing::HasSubstr("six-bar"));

    const Mechanism before = *mechanism_in(chosen().shape);
    const QPoint point = pixel_of(flat(std::get<PathTask>(shown().design.task).points[2].position));
    press_and_move(point, point + QPoint(0, -8));
    const Mechanism after = *mechanism_in(chosen().shape);
    EXPECT_NE(after, before);
    EXPECT_EQ(after.links, before.links);
    EXPECT_LT(distance(after.joints[0].point, before.joints[0].point), shown().solution.size);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, point + QPoint(0, -8));
    EXPECT_GT(shown().solution.linkages.size(), 2U);
    window.document().undo();
    window.document().undo();
    EXPECT_EQ(link_count(chosen().shape), 4U);
    EXPECT_EQ(links.currentIndex(), 0);
}

TEST_F(Window, ASketchIsFittedToItsTaskInOneUndoStep) {
    open_example("53-tuned-leg");
    type_in_table("joints", 8, 0, QString::number(sketch().joints[8].point.x - 2));
    const Mechanism spoilt = sketch();
    const double error = shown().linkage()->error.rms;
    click_button("Fit to the task");
    EXPECT_LT(shown().linkage()->error.rms, 0.3 * error);
    EXPECT_EQ(sketch().joints[4].point, spoilt.joints[4].point) << "which is held";
    window.document().undo();
    EXPECT_EQ(sketch(), spoilt);
}

TEST_F(Window, ASketchKeepsItsTasksTransmissionLimit) {
    open_example("44-walking-foot");
    const double limit = shown().design.least_transmission();
    ASSERT_NE(limit, usual_transmission_limit);
    trigger("Edit as mechanism");
    EXPECT_EQ(shown().design.least_transmission(), limit);
}

} // namespace
} // namespace lw::test
