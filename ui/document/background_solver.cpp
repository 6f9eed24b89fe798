#include "ui/document/background_solver.h"

#include "core/tasks/fit/fit_task.h"

#include <utility>

namespace lw {

using namespace std::chrono_literals;

BackgroundSolver::~BackgroundSolver() {
    stop_.request_stop();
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
    SolveOptions options{.keep = request.keep, .stop = stop_.get_token(), .preview = request.preview};
    options.on_progress = [this](double fraction) {
        mailbox_.post([this, fraction] { emit progressed(fraction); });
    };
    const auto design = std::make_shared<const Design>(std::move(request.design));
    options.on_provisional = [this, design, job = ++jobs_](const Solution& solution) {
        const auto best = std::make_shared<const Study>(study_of(*design, solution));
        mailbox_.post([this, best, job] {
            if (job == jobs_ && busy() && !stop_.stop_requested()) {
                emit solved(best, !waiting_);
            }
        });
    };
    running_ = worker_.run([design, options] { return study(*design, options); });
    worker_.post([this] { mailbox_.post([this] { collect(0ms); }); });
}

void BackgroundSolver::collect(std::chrono::milliseconds max_wait) {
    if (!busy() || running_.wait_for(max_wait) != std::future_status::ready) {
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
