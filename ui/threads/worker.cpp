#include "ui/threads/worker.h"

namespace lw {

void Worker::post(std::function<void()> job) {
    {
        const std::scoped_lock lock(mutex_);
        jobs_.push_back(std::move(job));
    }
    posted_.notify_one();
    if (!thread_.joinable()) {
        thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
    }
}

void Worker::serve(const std::stop_token& stop) {
    while (true) {
        std::unique_lock lock(mutex_);
        posted_.wait(lock, stop, [this] { return !jobs_.empty(); });
        if (stop.stop_requested()) {
            return;
        }
        const std::function<void()> job = std::move(jobs_.front());
        jobs_.pop_front();
        lock.unlock();
        job();
    }
}

} // namespace lw
