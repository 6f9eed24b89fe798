#pragma once

#include "core/math/random.h"
#include "core/tasks/motion/space/space_task.h"

#include <functional>

namespace lw::test {

/// Linkages in space with known answers. They are moved by numerical continuation on their bare constraints,
/// which shares nothing with the code under test.

/// All zero at a pose that closes the loops.
using Closure = std::function<std::vector<double>(const Pose3&)>;

Closure closure_of(const SkewFourBar& linkage);
Closure closure_of(const std::array<Leg, platform_legs>& legs);
double misfit(const Closure& closure, const Pose3& pose);

/// `count` poses from `start` on, each `stride` from the last along the motion.
std::vector<Pose3> walk(const Closure& closure, const Pose3& start, std::size_t count, double stride);

Vec3 random_vector(Random& random, double reach = 1);
Pose3 random_pose(Random& random, double reach = 1);

/// Of about unit size, assembled at `start`. The twists and lengths are filled in.
SkewFourBar plant(LoopType type, const Pose3& start, Random& random);

/// With a leg of each type that `types` names, such as "SS SS SS ES SE".
std::array<Leg, platform_legs> plant_legs(std::string_view types, const Pose3& start, Random& random);

/// Whichever way the lines and planes point. Infinite if the types differ.
double dyad_gap(const AxisDyad& a, const AxisDyad& b);
double leg_gap(const Leg& a, const Leg& b);

std::vector<SpacePose> written(const std::vector<Pose3>& poses);

inline const SpaceMotionDetails& details_of(const Solution& solution) {
    return solution.get<SpaceMotionDetails>();
}

} // namespace lw::test
