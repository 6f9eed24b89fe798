#pragma once

#include <cstddef>
#include <functional>
#include <stop_token>

namespace lw {

/// Runs `job` for every index below `count`, on `threads` threads, or with 0 on every core. A job must write
/// only what belongs to its own index, so that the outcome does not depend on the number of threads. Once a
/// stop is requested no more jobs begin.
void for_each_index(std::size_t count, const std::function<void(std::size_t)>& job,
                    const std::stop_token& stop, unsigned threads);

} // namespace lw
