#pragma once

#include "core/tasks/motion/planar/dyad_space.h"

/// The three kinds of DyadSpace. `poses` are distinct, and `size` is the task size.
namespace lw {

/// Two or three poses: either pivot can be anywhere. Dyads are measured against `support`.
std::unique_ptr<DyadSpace> open_space(std::vector<Pose2> poses, std::vector<Pose2> support, double size);

/// Four poses: the pivots lie on the Burmester curves.
std::unique_ptr<DyadSpace> curve_space(std::vector<Pose2> poses, double size);

/// Dyads that are known one by one: a finite set, or a close sample of a family.
std::unique_ptr<DyadSpace> listed_space(std::vector<Dyad> dyads, PivotFreedom freedom,
                                        std::vector<Pose2> poses, double size, const SliderLoci& loci = {});

} // namespace lw
