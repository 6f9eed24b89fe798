#include "core/io/design_file.h"
#include "tests/support/workbench.h"
#include "ui/canvas/canvas.h"
#include "ui/charts/chart.h"
#include "ui/main_window.h"

#include <QApplication>
#include <QTest>

#include <benchmark/benchmark.h>

namespace lw::test {
namespace {

/// Times `frame` and all the painting that it causes, and reports the 95th percentile too.
void time_frames(benchmark::State& state, MainWindow& window, const std::function<void(double)>& frame) {
    std::vector<double> times;
    for ([[maybe_unused]] const auto iteration : state) {
        QElapsedTimer clock;
        clock.start();
        frame(static_cast<double>(times.size()));
        window.document().solver().wait();
        QApplication::processEvents();
        times.push_back(static_cast<double>(clock.nsecsElapsed()) / 1e6);
    }
    std::sort(times.begin(), times.end());
    state.counters["p95_ms"] = times[times.size() * 95 / 100];
}

void show_example(MainWindow& window, const std::string& example) {
    window.resize(1600, 1000);
    window.show();
    window.document().replace(load_design(source("resources/examples/" + example + ".lkw")));
    window.document().solver().wait();
    QTest::qWait(50);
}

/// One mouse move of a pose: solving, then painting the canvas, thumbnails, tables and charts.
void planar_drag_frame(benchmark::State& state, const std::string& example) {
    MainWindow window;
    show_example(window, example);
    Canvas& canvas = window.canvas();
    const Vec2 pose = canvas.view().viewport.to_pixels(
        std::get<PlanarMotionTask>(window.document().design().task).poses[1].pose.position);
    QTest::mousePress(&canvas, Qt::LeftButton, {}, QPointF(pose.x, pose.y).toPoint());
    time_frames(state, window, [&](double frame) {
        const Vec2 at = pose + 8 * direction(0.3 * frame);
        QMouseEvent move(QEvent::MouseMove, QPointF(at.x, at.y), QPointF(), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&canvas, &move);
    });
    QTest::mouseRelease(&canvas, Qt::LeftButton);
    if (!window.document().is_modified()) {
        state.SkipWithError("the drag missed the pose");
    }
}
BENCHMARK_CAPTURE(planar_drag_frame, two_poses, "03-bucket")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);
BENCHMARK_CAPTURE(planar_drag_frame, three_poses, "02-lid")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);
BENCHMARK_CAPTURE(planar_drag_frame, four_poses, "01-transfer")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);
BENCHMARK_CAPTURE(planar_drag_frame, five_poses, "04-five-poses")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);

/// One mouse move of a point on the output chart.
void function_drag_frame(benchmark::State& state, const std::string& example) {
    MainWindow window;
    show_example(window, example);
    auto& chart = *window.findChild<Chart*>("output_chart");
    const QPointF start = chart.position_of(chart.plot().marks.at(2).at);
    QTest::mousePress(&chart, Qt::LeftButton, {}, start.toPoint());
    time_frames(state, window, [&](double frame) {
        QMouseEvent move(QEvent::MouseMove, start + QPointF(4 * std::cos(0.3 * frame), std::sin(0.3 * frame)),
                         QPointF(), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&chart, &move);
    });
    QTest::mouseRelease(&chart, Qt::LeftButton);
    if (!window.document().is_modified()) {
        state.SkipWithError("the drag missed the point");
    }
}
BENCHMARK_CAPTURE(function_drag_frame, planar, "10-gripper")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);
BENCHMARK_CAPTURE(function_drag_frame, spherical, "14-spherical-quadratic")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);
BENCHMARK_CAPTURE(function_drag_frame, rccc, "15-homokinetic")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->Iterations(300);

/// One mouse move of a joint.
void mechanism_drag_frame(benchmark::State& state) {
    MainWindow window;
    show_example(window, "22-jansen");
    auto& canvas = *window.findChild<Canvas*>();
    const Vec2 joint = canvas.view().viewport.to_pixels(
        flat(std::get<MechanismTask>(window.document().design().task).joints[3].point));
    QTest::mousePress(&canvas, Qt::LeftButton, {}, QPointF(joint.x, joint.y).toPoint());
    time_frames(state, window, [&](double frame) {
        QMouseEvent move(QEvent::MouseMove,
                         QPointF(joint.x + 4 * std::cos(0.3 * frame), joint.y + std::sin(0.3 * frame)),
                         QPointF(), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&canvas, &move);
    });
    QTest::mouseRelease(&canvas, Qt::LeftButton);
    if (!window.document().is_modified()) {
        state.SkipWithError("the drag missed the joint");
    }
}
BENCHMARK(mechanism_drag_frame)->Unit(benchmark::kMillisecond)->UseRealTime()->Iterations(300);

void planar_play_frame(benchmark::State& state) {
    MainWindow window;
    show_example(window, "01-transfer");
    time_frames(state, window, [&](double /*frame*/) { window.playback().advance(0.016); });
}
BENCHMARK(planar_play_frame)->Unit(benchmark::kMillisecond)->UseRealTime()->Iterations(300);

} // namespace
} // namespace lw::test
