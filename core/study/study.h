#pragma once

#include "core/study/design.h"
#include "core/tasks/solution.h"

#include <stop_token>

namespace lw {

/// What becomes of an earlier chosen linkage.
enum class Keep {
    Dimensions,       ///< It is listed and chosen just as it is: on opening, and on undo.
    Follow,           ///< The task has been edited, and the linkage that it has turned into is chosen.
    FollowWhileSound, ///< The same, unless that linkage is far worse than the proposed one.
};

struct SolveOptions {
    std::optional<LinkageShape> chosen{};
    Keep keep = Keep::Dimensions;
    std::stop_token stop{}; ///< A stopped solve returns early, with a part of the solution.
    std::function<void(double fraction)> on_progress{};
    bool preview = false; ///< Under the mouse: follow the chosen linkage, and leave long searches for later.
    unsigned threads = 0; ///< 0 is every core. The solution is the same for any number.
    std::function<void(const Solution& best_so_far)> on_provisional{};
    double transmission_limit = usual_transmission_limit; ///< Unless the task requires one.
};

/// The same task and options give the same solution. No linkage is a result too, with the reason in `notes`.
Solution solve(const Task& task, const SolveOptions& options = {});

/// Drives any linkage through a task. Nothing if it cannot move, or is for another kind of task.
std::optional<Linkage> measure_on(const Task& task, const LinkageShape& shape);

/// A design with all that follows from it.
struct Study {
    Design design; ///< Its `chosen` is the solution's.
    Solution solution;
    std::optional<Motion> motion;                 ///< Of the chosen linkage, or of a sketch.
    std::vector<std::optional<Linkage>> pinned{}; ///< Each measured on the task as it is now, if it can be.
};

/// Solves a design and traces its chosen linkage. The options' own `chosen` and limit are not read.
Study study(Design design, SolveOptions options = {});

/// Traces the chosen linkage of a solution that is known.
Study study_of(Design design, Solution solution);

/// The study of a design that has the task of `earlier` and one of its linkages, which needs no solving.
std::optional<Study> restudied(const Design& design, const Study& earlier);

/// The chosen linkage as a relation between input and output, if its task sees it so.
std::optional<Generator> generator_of(const Study& study);

/// Whether the shown run passes a pose closely enough.
bool is_reached(const Study& study, const Visit& visit);

/// Where along the shown run the driver is at a pose.
struct PoseMark {
    std::size_t pose = 0;
    double input = 0;
    bool reached = false; ///< If not, the shown run only passes the same input.
};

/// The poses whose input lies in the shown run's range. Of many poses a dozen, and of many points none.
std::vector<PoseMark> pose_marks(const Study& study);

} // namespace lw
