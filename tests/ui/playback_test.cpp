#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart.h"
#include "ui/panels/timeline.h"

#include <QLineEdit>
#include <QTest>

namespace lw::test {
namespace {

const Design rocker{.task = FourBarTask{{40, 30, 30, 25}, Vec2{10, 15}}};

TEST_F(Window, SpacePlaysAndPauses) {
    const double start = window.playback().input();
    press_key(Qt::Key_Space);
    EXPECT_TRUE(QTest::qWaitFor([&] { return window.playback().input() != start; }, 60'000));
    press_key(Qt::Key_Space);
    EXPECT_FALSE(window.playback().playing());
    const double paused = window.playback().input();
    press_key(Qt::Key_Period);
    EXPECT_NEAR(wrap_near(window.playback().input() - paused), radians(1), 1e-12);
}

TEST_F(Window, ARockerReversesAtItsLimitsWithoutAJump) {
    window.document().replace(rocker);
    const Motion motion = must(shown().motion);
    Interval visited;
    for (int frame = 0; frame < 700; ++frame) {
        const Pose2 before = flat(body_at(motion, window.playback().input()));
        window.playback().advance(0.016);
        visited.include(window.playback().input());
        ASSERT_LT(distance(flat(body_at(motion, window.playback().input())).position, before.position), 4);
    }
    EXPECT_NEAR(visited.low, motion.shown_branch().inputs.low, 1e-3);
    EXPECT_NEAR(visited.high, motion.shown_branch().inputs.high, 1e-3);
}

TEST_F(Window, AFastPullOnTheCrankStopsAtTheDeadPoint) {
    window.document().replace(rocker);
    const Motion motion = must(shown().motion);
    const auto on_crank = [&](double input) { return pixel_of(15 * direction(input)); };
    drag(on_crank(window.playback().input()), on_crank(0.2));
    EXPECT_NEAR(window.playback().input(), 0.2, 0.03);
    drag(on_crank(0.2), on_crank(2.8), 1);
    EXPECT_EQ(window.playback().input(), motion.shown_branch().inputs.high);
    EXPECT_EQ(must(shown().motion).shown, motion.shown);
    EXPECT_EQ(window.document().history().count(), 0);
}

TEST_F(Window, TheTimelineAndTheKeysStopExactlyOnPoses) {
    auto& timeline = child<Timeline>("timeline");
    const auto body = [&] { return flat(body_at(must(shown().motion), window.playback().input())).position; };
    QTest::mouseClick(&timeline, Qt::LeftButton, {},
                      QPointF(timeline.x_of(chosen().verdict.visits[2].input) + 2, 24).toPoint());
    EXPECT_LT(distance(body(), task().poses[2].pose.position), 1e-7);
    press_key(Qt::Key_BracketRight);
    EXPECT_LT(distance(body(), task().poses[3].pose.position), 1e-7);
    const QPoint from = pixel_of(body());
    drag(from, from + QPoint(6, 3));
    EXPECT_LT(distance(body(), task().poses[3].pose.position), 1e-7);
}

TEST_F(Window, TheInputCanBeTypedOrScrubbedOnAChart) {
    open_example("09-coupler-curve");
    auto& input = child<QLineEdit>("input");
    input.selectAll();
    QTest::keyClicks(&input, "-90\r");
    EXPECT_NEAR(degrees(window.playback().input()), 270, 1e-9);
    trigger("Output velocity");
    Chart& chart = child<Chart>("velocity_chart");
    EXPECT_EQ(chart.plot().y.name, "Output velocity");
    const QImage before = chart.grab().toImage();
    QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.rect().center());
    EXPECT_NEAR(degrees(window.playback().input()), 160, 30);
    EXPECT_NE(chart.grab().toImage(), before);
}

TEST_F(Window, TheOtherAssemblyReachesThePosesThatTheFirstMisses) {
    open_example("05-landing-gear");
    EXPECT_THAT(child<QWidget>("verdict").accessibleName().toStdString(),
                testing::StartsWith("Circuit defect"));
    BranchSet shown_so_far;
    for (std::size_t i = 0; i < chosen().branches.size(); ++i) {
        shown_so_far.set(must(shown().motion).shown);
        press_key(Qt::Key_A);
    }
    for (const Visit& visit : chosen().verdict.visits) {
        EXPECT_TRUE((visit.branches & shown_so_far).any());
    }
    EXPECT_EQ(shown().design.assembly, 0U);
}

} // namespace
} // namespace lw::test
