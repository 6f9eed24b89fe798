#pragma once

#include "core/math/random.h"
#include "core/tasks/four_bar/four_bar_task.h"
#include "core/tasks/path/path_task.h"

namespace lw::test {

struct PlantedPath {
    FourBarTask linkage;
    PathTask task;
};

/// A crank-rocker's whole curve at 12 to 30 uneven steps, by the law of cosines, anywhere and of any size.
/// Its transmission angle is over 5°.
PlantedPath crank_rocker_path(Random& random);

} // namespace lw::test
