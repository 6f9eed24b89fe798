#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace lw {

/// A thread that runs jobs in order. Qt's pools would do, but the thread sanitizer cannot see their locks.
/// Declare it after whatever its jobs use: its end waits for the running job, and drops the others.
class Worker {
public:
    template <typename Job>
    std::future<std::invoke_result_t<Job>> run(Job job) {
        const auto task = std::make_shared<std::packaged_task<std::invoke_result_t<Job>()>>(std::move(job));
        auto result = task->get_future();
        post([task] { (*task)(); });
        return result;
    }

    /// For a job that does not throw, and whose end nobody waits for.
    void post(std::function<void()> job);

private:
    void serve(const std::stop_token& stop);

    std::mutex mutex_;
    std::condition_variable_any posted_;
    std::deque<std::function<void()>> jobs_;
    std::jthread thread_; ///< Started by the first job.
};

template <typename Future>
bool is_running(const Future& job) {
    return job.valid() && job.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
}

} // namespace lw
