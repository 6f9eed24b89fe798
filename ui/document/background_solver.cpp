#include "ui/document/background_solver.h"

#include <utility>

namespace lw {

using namespace std::chrono_literals;

BackgroundSolver::BackgroundSolver() {
    worker_.setMaxThreadCount(1);
}

BackgroundSolver::~BackgroundSolver() {
    stop_.request_stop();
    worker_.waitForDone();
}

void BackgroundSolver::request(Design design, Keep keep, Earlier earlier) {
    constexpr auto within_a_frame = 12ms;
    if (busy()) {
        waiting_ = Request{std::move(design), keep, earlier == Earlier::Finish};
        if (earlier == Earlier::Drop) {
            stop_.request_stop();
        }
        return;
    }
    start({std::move(design), keep, earlier == Earlier::Finish});
    collect(within_a_frame);
    if (busy()) {
        emit busy_changed(true);
    }
}

void BackgroundSolver::cancel() {
    waiting_.reset();
    stop_.request_stop();
}

void BackgroundSolver::wait() {
    while (busy()) {
        collect(1s);
    }
}

void BackgroundSolver::start(Request request) {
    stop_ = {};
    SolveOptions options{.keep = request.keep, .stop = stop_.get_token(), .hurried = request.hurried};
    options.on_progress = [this](double fraction) {
        QMetaObject::invokeMethod(
            this, [this, fraction] { emit progressed(fraction); }, Qt::QueuedConnection);
    };
    const auto design = std::make_shared<const Design>(std::move(request.design));
    options.on_provisional = [this, design, job = ++jobs_](const Solution& solution) {
        const auto best = std::make_shared<const Study>(study_of(*design, solution));
        const auto deliver = [this, best, job] {
            if (job == jobs_ && busy() && !stop_.stop_requested()) {
                emit solved(best, !waiting_);
            }
        };
        QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
    };
    const auto job =
        std::make_shared<std::packaged_task<Study()>>([design, options] { return study(*design, options); });
    running_ = job->get_future();
    worker_.start([this, job] {
        (*job)();
        QMetaObject::invokeMethod(
            this, [this] { collect(0ms); }, Qt::QueuedConnection);
    });
}

void BackgroundSolver::collect(std::chrono::milliseconds patience) {
    if (!busy() || running_.wait_for(patience) != std::future_status::ready) {
        return;
    }
    const auto result = std::make_shared<const Study>(running_.get());
    const bool stopped = stop_.stop_requested();
    if (std::optional<Request> next = std::exchange(waiting_, std::nullopt)) {
        start(std::move(*next));
    } else {
        emit busy_changed(false);
    }
    if (!stopped) {
        emit solved(result, !busy());
    }
}

} // namespace lw
