#include "core/tasks/fit/fit_task.h"

#include "core/tasks/miss_tally.h"

namespace lw {

void FitTask::limit_to(const Requirements& require, bool sensible) {
    constexpr double margin = 5e-5;
    constexpr double clear_of_dead_points = radians(1);
    limits = require;
    limits.min_transmission =
        std::max(require.min_transmission.value_or(sensible ? usual_transmission : 0), clear_of_dead_points) +
        10 * margin;
    limits.max_ratio = require.max_ratio.value_or(sensible ? usual_ratio : 1e3) * (1 - margin);
    limits.max_length = (require.max_length ? *require.max_length / size
                         : sensible         ? usual_length(target)
                                            : 400) *
                        (1 - margin);
    if (on_sphere()) {
        return;
    }
    for (Vec3& corner : limits.fixed_region) {
        corner = in_plane(reduced(flat(corner)));
    }
    for (Vec3& corner : limits.moving_region) {
        corner = in_plane(is_path() ? reduced(flat(corner)) : flat(corner) / size);
    }
}

} // namespace lw
