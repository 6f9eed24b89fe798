#include "core/math/parallel.h"

#include <algorithm>
#include <atomic>
#include <thread>
#include <vector>

namespace lw {

// On the standard library's threads, since the thread sanitizer cannot see into a prebuilt scheduler.
void for_each_index(std::size_t count, const std::function<void(std::size_t)>& job,
                    const std::stop_token& stop, unsigned threads) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t index = next++; index < count && !stop.stop_requested(); index = next++) {
            job(index);
        }
    };
    const std::size_t wanted = threads > 0 ? threads : std::thread::hardware_concurrency();
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < std::min(wanted, count); ++i) {
        helpers.emplace_back(work);
    }
    work();
}

} // namespace lw
