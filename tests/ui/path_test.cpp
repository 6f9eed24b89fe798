#include "core/views/curve_overlays.h"
#include "tests/support/mechanisms.h"
#include "tests/ui/window_fixture.h"

#include <QDialog>
#include <QTest>

namespace lw::test {

namespace {

TEST_F(Window, ASketchedLoopBecomesAClosedPathWithLinkages) {
    window.document().replace({.task = PathTask{}});
    trigger("Sketch path");
    const auto at = [](int step) {
        return QPoint(300 + static_cast<int>(140 * std::cos(step * 0.2)),
                      220 + static_cast<int>(70 * std::sin(step * 0.2)));
    };
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, at(0));
    for (int step = 1; step <= 31; ++step) {
        move_mouse(at(step), Qt::LeftButton);
    }
    EXPECT_FALSE(shown().solution.linkages.empty());
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, at(31));
    EXPECT_TRUE(std::get<PathTask>(shown().design.task).closed);
    EXPECT_FALSE(shown().solution.provisional);
    EXPECT_LT(chosen().error.rms, 0.02 * shown().solution.size);
    window.document().undo();
    EXPECT_TRUE(std::get<PathTask>(shown().design.task).points.empty());
}

TEST_F(Window, ALinkageFollowsADraggedPointOfItsPath) {
    open_example("44-walking-foot");
    const Linkage before = chosen();
    const QPoint point = pixel_of(flat(std::get<PathTask>(shown().design.task).points[2].position));
    press_and_move(point, point + QPoint(0, -4));
    EXPECT_NE(chosen().shape, before.shape);
    EXPECT_LT(distance(must(pivot(chosen().four_bar().driver, DyadEnd::Fixed)),
                       must(pivot(before.four_bar().driver, DyadEnd::Fixed))),
              shown().solution.size);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, point + QPoint(0, -4));
    EXPECT_GT(shown().solution.linkages.size(), 2U);
}

TEST_F(Window, TheTracerSnapsToTheInflectionCircle) {
    open_example("09-coupler-curve");
    trigger("Inflection circle");
    const double input = window.playback().input();
    const Circle circle = must(loci_in_view(shown(), window.canvas().view().viewport, input)).inflection;
    const Vec2 tracer = flat(body_at(must(shown().motion), input)).position;
    drag(pixel_of(tracer), pixel_of(circle.nearest_to(tracer)) + QPoint(3, 2));
    EXPECT_NEAR(distance(flat(body_at(must(shown().motion), input)).position, circle.centre), circle.radius,
                1e-6 * circle.radius);
}

TEST_F(Window, ACognateTakesTheLinkagesPlace) {
    open_example("09-coupler-curve");
    const auto curve_length = [&] {
        double length = 0;
        const std::vector<Posture>& samples = shown().motion.value().shown_run().samples;
        for (std::size_t i = 1; i < samples.size(); ++i) {
            length += distance(samples[i].place_of(shown().motion->traced),
                               samples[i - 1].place_of(shown().motion->traced));
        }
        return length;
    };
    const Task before = shown().design.task;
    const double length = curve_length();
    trigger("Use the second cognate");
    EXPECT_NE(shown().design.task, before);
    EXPECT_NEAR(curve_length(), length, 1e-3 * length);
}

TEST_F(Window, ADwellMakesASixBar) {
    open_example("44-walking-foot");
    on_dialog([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
    trigger("Add a dwell…");
    EXPECT_EQ(sketch().links.size(), 6U);
    EXPECT_TRUE(shown().motion.value().shown_branch().closed());
}

} // namespace

} // namespace lw::test
