#pragma once

#include "core/drawing/stage.h"
#include "core/mechanism/motion.h"

namespace lw {

/// Pitch circles, belts and racks, which lie under the links. Joints that are coupled by something that is
/// not shown get a dashed line, in space too.
void draw_gears(Stage& stage, const Mechanism& mechanism, const Posture& posture);

void draw_cylinders(Stage& stage, const Mechanism& mechanism, const Posture& posture);
void draw_springs(Stage& stage, const Mechanism& mechanism, const Posture& posture);
void draw_stops(Stage& stage, const Mechanism& mechanism, const Posture& posture);

/// Of the wheels and the springs' ends.
Box bounds_of_elements(const Mechanism& mechanism, const Posture& posture);

} // namespace lw
