#pragma once

#include "core/math/random.h"
#include "core/tasks/function/function_task.h"

namespace lw::test {

/// Any four-bar of the family, with its dials at zero. It may be unable to move.
Generator random_generator(Space space, Random& random);

/// One whose input turns fully, with a transmission angle of at least 20°.
Generator random_crank(Space space, Random& random);

/// `count` points of one branch, unevenly spaced over about 100° of the input dial.
std::vector<FunctionPoint> points_from(const Generator& generator, std::size_t count);

/// How far from the identity the product of the four Denavit–Hartenberg matrices is.
double loop_misfit(const Generator& generator, const std::array<Dual, 4>& joints);

} // namespace lw::test
