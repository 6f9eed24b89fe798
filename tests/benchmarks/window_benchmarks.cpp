#include "core/io/design/design_file.h"
#include "core/tasks/motion/space/space_task_scene.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"
#include "ui/canvas/canvas.h"
#include "ui/charts/chart.h"
#include "ui/main_window.h"
#include "ui/workspaces/task_page.h"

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
    window.document().replace(load_design(example_file(example)));
    window.document().solver().wait();
    QTest::qWait(50);
}

void as_frames(benchmark::internal::Benchmark* frames) {
    frames->Unit(benchmark::kMillisecond)->UseRealTime()->Iterations(300);
}

/// Each frame is one mouse move of the handle at this point: solving, then painting the canvas, thumbnails,
/// tables and charts.
void drag_on_canvas(benchmark::State& state, MainWindow& window, Vec2 handle) {
    Canvas& canvas = window.canvas();
    const Vec2 start = canvas.view().viewport.to_pixels(handle);
    QTest::mousePress(&canvas, Qt::LeftButton, {}, QPointF(start.x, start.y).toPoint());
    time_frames(state, window, [&](double frame) {
        const Vec2 at = start + 4 * direction(0.3 * frame);
        QMouseEvent move(QEvent::MouseMove, QPointF(at.x, at.y), QPointF(), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&canvas, &move);
    });
    QTest::mouseRelease(&canvas, Qt::LeftButton);
    if (!window.document().is_modified()) {
        state.SkipWithError("the drag missed its handle");
    }
}

void planar_drag_frame(benchmark::State& state, const std::string& example) {
    MainWindow window;
    show_example(window, example);
    drag_on_canvas(state, window,
                   std::get<PlanarMotionTask>(window.document().design().task).poses[1].pose.position);
}
BENCHMARK_CAPTURE(planar_drag_frame, two_poses, "03-bucket")->Apply(as_frames);
BENCHMARK_CAPTURE(planar_drag_frame, three_poses, "02-lid")->Apply(as_frames);
BENCHMARK_CAPTURE(planar_drag_frame, four_poses, "01-transfer")->Apply(as_frames);
BENCHMARK_CAPTURE(planar_drag_frame, five_poses, "04-five-poses")->Apply(as_frames);

/// The same in the 3-D view.
void space_drag_frame(benchmark::State& state, const std::string& example) {
    MainWindow window;
    show_example(window, example);
    const Task& task = window.document().design().task;
    const auto* spherical = std::get_if<SphericalMotionTask>(&task);
    drag_on_canvas(state, window,
                   Projector(window.canvas().view().camera)(
                       shown_frame(spherical != nullptr ? std::optional(spherical->radius) : std::nullopt,
                                   space_poses(task)->at(1).pose())
                           .position));
}
BENCHMARK_CAPTURE(space_drag_frame, spherical_four, "30-spherical-four-poses")->Apply(as_frames);
BENCHMARK_CAPTURE(space_drag_frame, spherical_five, "31-spherical-five-poses")->Apply(as_frames);
BENCHMARK_CAPTURE(space_drag_frame, bennett, "33-three-poses-in-space")->Apply(as_frames);
BENCHMARK_CAPTURE(space_drag_frame, platform, "34-twenty-legs")->Apply(as_frames);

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
BENCHMARK_CAPTURE(function_drag_frame, planar, "10-gripper")->Apply(as_frames);
BENCHMARK_CAPTURE(function_drag_frame, spherical, "14-spherical-quadratic")->Apply(as_frames);
BENCHMARK_CAPTURE(function_drag_frame, rccc, "15-homokinetic")->Apply(as_frames);

/// One mouse move of a joint.
void mechanism_drag_frame(benchmark::State& state) {
    MainWindow window;
    show_example(window, "22-jansen");
    drag_on_canvas(state, window,
                   flat(std::get<SketchTask>(window.document().design().task).mechanism.joints[3].point));
}
BENCHMARK(mechanism_drag_frame)->Apply(as_frames);

/// One mouse move of a path's point.
void path_drag_frame(benchmark::State& state, const std::string& example) {
    MainWindow window;
    show_example(window, example);
    drag_on_canvas(state, window,
                   flat(std::get<PathTask>(window.document().design().task).points[7].position));
}
BENCHMARK_CAPTURE(path_drag_frame, four_links, "45-film-advance")->Apply(as_frames);
BENCHMARK_CAPTURE(path_drag_frame, fourteen_links, "48-letter")->Apply(as_frames);

/// One mouse move of the traced point.
void four_bar_drag_frame(benchmark::State& state) {
    MainWindow window;
    show_example(window, "09-coupler-curve");
    drag_on_canvas(state, window,
                   flat(body_at(must(window.document().study().motion), window.playback().input())).position);
}
BENCHMARK(four_bar_drag_frame)->Apply(as_frames);

/// From nothing to a painted window with a solved design. The process and its fonts are already loaded.
void window_opening(benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) {
        MainWindow window;
        window.start(QString::fromStdString(example_file("01-transfer")));
        window.document().solver().wait();
        QApplication::processEvents();
    }
}
BENCHMARK(window_opening)->Unit(benchmark::kMillisecond)->UseRealTime()->Iterations(10);

/// The processor time, of all threads, in a second of doing nothing.
void paused_window(benchmark::State& state) {
    MainWindow window;
    show_example(window, "01-transfer");
    QTest::qWait(500);
    for ([[maybe_unused]] const auto iteration : state) {
        QEventLoop idle;
        QTimer::singleShot(1000, &idle, &QEventLoop::quit);
        idle.exec();
    }
}
BENCHMARK(paused_window)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime()->Iterations(2);

void planar_play_frame(benchmark::State& state) {
    MainWindow window;
    show_example(window, "01-transfer");
    time_frames(state, window, [&](double /*frame*/) { window.playback().advance(0.016); });
}
BENCHMARK(planar_play_frame)->Apply(as_frames);

} // namespace
} // namespace lw::test
