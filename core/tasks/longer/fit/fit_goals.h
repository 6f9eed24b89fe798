#pragma once

#include "core/families/requirements.h"
#include "core/math/geometry/pose2.h"

namespace lw {

/// What a linkage is to do with its last link.
enum class Aim { Point, Pose, Output };

/// One point of a path or a function, or one pose.
struct LinkGoal {
    Vec2 position{};
    Vec2 rotor{1, 0}; ///< Of the body's angle, or of the output.
    double weight = 1;
    bool exact = false;
    double input = 0; ///< If the task is timed.
    std::optional<double> rate{};
    std::optional<double> acceleration{};
    std::size_t row = 0; ///< In the task.
    double along = 0;    ///< The share of the whole way that lies before it.
    double band = 0;     ///< How far the motion may stray from the chord to the next goal.
};

struct Site;

/// What a linkage must keep to. Lengths are in the unit of the goals.
struct LinkLimits {
    bool crank = false;
    bool pins_only = false;
    double transmission = 0;
    double longest = 0;
    double shortest = 0; ///< Between any two joints of a link.
    double ratio = 0;
    double reach = 0; ///< From the task's centre to any joint.
    double speed_ratio = 0;
    PivotRegion fixed_region{};
    PivotRegion moving_region{}; ///< In the world, at the first goal.
    std::vector<Vec3> pivots{};  ///< The input's, and then any other.

    /// Null without obstacles, and for a function, which is put in its place only after the fit.
    std::shared_ptr<const Site> site{};
    double clearance = 0;
};

/// A path, a function or poses, in the one form that the search for longer linkages knows. Its centre is the
/// origin and its size is 1. A function's unit is the length of the ground.
struct FitGoals {
    Aim aim = Aim::Point;
    bool timed = false;
    bool closed = false;
    bool has_rates = false;
    std::vector<LinkGoal> goals{};
    LinkLimits limits{};
    Vec2 centre{};
    double unit = 1;
    double first_input = 0; ///< A function's readings at its first goal.
    double first_output = 0;

    Vec2 reduced(Vec2 world) const { return (world - centre) / unit; }
    bool needs_crank() const { return closed || limits.crank; }

    /// Sets the limits from the requirements, with the usual ones for a compact linkage where there is none.
    /// `first` takes the moving region into the world.
    void limit_to(const Requirements& require, double transmission_limit, const Pose2& first = {});

    /// With about so many goals, evenly along the way, and every exact one. Their weights add up to 1, and
    /// `along` and `band` are set.
    FitGoals thinned(std::size_t count) const;
};

} // namespace lw
