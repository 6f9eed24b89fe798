#pragma once

#include "core/tasks/path/path_task.h"

namespace lw::test {

inline constexpr std::array<std::string_view, 6> outline_names{"heart", "house", "arrow",
                                                               "bolt",  "four",  "spiral"};

/// One of those shapes, with so many points evenly along it, for a crank that keeps μ ≥ 20°.
PathTask outline_task(std::string_view name, std::size_t links, std::size_t points = 120);

} // namespace lw::test
