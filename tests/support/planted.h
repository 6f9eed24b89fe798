#pragma once

#include "core/math/random.h"
#include "core/tasks/motion/planar/planar_motion.h"

/// Linkages with known answers. They are moved by numerical continuation on their bare constraints, which
/// shares nothing with the closed forms under test.
namespace lw::test {

enum class Type { RR, PR, RP };

/// A four-bar of about unit size, and a pose at which it is assembled.
struct Planted {
    FourBar linkage;
    Pose2 start;
};

Planted plant(Type driver, Type follower, Random& random);

/// By how much a pose breaks a dyad's constraint.
double misfit(const Dyad& dyad, const Pose2& pose);

/// The coordinate of a dyad's ground joint.
double driver_position(const Dyad& dyad, const Pose2& pose);

struct Circuit {
    std::vector<Pose2> poses; ///< A step apart, through dead points.
    bool closed = false;
};

inline constexpr double walk_step = 0.01;

/// Follows the motion from a pose until it returns there, or for `most_steps`.
Circuit walk(const FourBar& linkage, const Pose2& start, int most_steps = 6000);

/// A pose that closes the loop, found from a random guess, so on any circuit.
std::optional<Pose2> any_assembly(const FourBar& linkage, Random& random);

/// `count` poses along a stretch of the motion that is `length` long.
std::vector<Pose2> poses_along(const Planted& planted, std::size_t count, double length);

/// The largest distance between corresponding pivots or guides; infinite if the types differ.
double dyad_gap(const Dyad& a, const Dyad& b);

PlanarMotionTask task_of(const std::vector<Pose2>& poses);

/// Takes the angle in degrees.
Pose2 pose_at(double x, double y, double angle);

} // namespace lw::test
