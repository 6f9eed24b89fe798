#pragma once

#include "core/math/optimise/ordered_fit.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// A four-bar is refined as a whole: its dimensions, and its input at each goal, against the true error on
/// one branch and in order. The planar, the spherical, poses and paths all go this way.

/// A pose or a point. In the plane lengths count from the task's centre in task sizes.
struct Goal {
    Vec3 position{};      ///< On a sphere, a direction.
    double angle = 0;     ///< Of a pose in the plane.
    Rotation3 attitude{}; ///< Of a pose on a sphere.
    double weight = 1;
    bool exact = false;
    std::optional<PoseTolerance> tolerance{};
    double input = 0; ///< Of a timed path, from the first point's.
    double along = 0; ///< How far through the task it is, in any measure that grows.
    double band = 0;  ///< How far a path may stray from the chord to the next point.
};

/// A pin that the designer has placed, in the goals' units: a fixed one in the world, a moving one in the
/// body.
struct HeldPin {
    DyadEnd end = DyadEnd::Fixed;
    Vec3 at;
};

struct FitTask {
    Target target = Target::Pose;
    std::vector<Goal> goals{};
    Requirements limits{}; ///< In the goals' units.
    bool timed = false;
    bool closed = false;
    std::bitset<shared_unknowns> frozen{};

    Vec2 centre{};
    double size = 1;             ///< Or the sphere's radius.
    std::vector<HeldPin> held{}; ///< At most one on each dyad.
    BodyExtent body{};           ///< By which planar poses' errors are weighed, in the goals' units.

    bool on_sphere() const { return is_angular(target); }
    bool is_path() const { return lw::is_path(target); }
    Vec2 reduced(Vec2 point) const { return (point - centre) / size; }

    /// Takes the designer's requirements, a little tightened, since a penalty leaves them slightly broken.
    /// With `sensible`, usual ones stand in for those that are not set.
    void limit_to(const Requirements& require, bool sensible);
};

/// What follows the crank.
enum class Follower { Rocker, Slider, Block, SphericalRocker };

/// The places of a loop's shared unknowns.
namespace slot {
// In the plane: the two fixed pivots. A slider has its guide's angle and offset for the second.
inline constexpr std::size_t input_pivot = 0;
inline constexpr std::size_t output_pivot = 2;
// On a sphere: a small turn of the ground's frame, and its twist.
inline constexpr std::size_t ground_turn = 0;
inline constexpr std::size_t ground = 3;
inline constexpr std::size_t crank = 4;
inline constexpr std::size_t coupler = 5;
inline constexpr std::size_t rocker = 6; ///< Or the offset of a block's slot.
/// The body's origin and angle on the coupler; on a sphere, a small turn of its frame.
inline constexpr std::size_t body = 7;
inline constexpr std::size_t start = 10; ///< The input at a timed path's first point.
} // namespace slot

/// A four-bar in the making. The input at a goal is `sense` times its own unknown, and those must rise.
struct Candidate {
    Follower follower = Follower::Rocker;
    int side = 1;
    int sense = 1;
    Rotation3 ground{}; ///< On a sphere, the frames that the small turns start from.
    Rotation3 body{};
    FitState state{};
};

} // namespace lw
