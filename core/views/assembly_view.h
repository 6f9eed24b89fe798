#pragma once

#include "core/drawing/stage.h"
#include "core/study/build.h"

namespace lw {

/// How an assembly is seen.
struct AssemblyLook {
    double input = 0;
    double explosion = 1; ///< From 0, which is as it is built, to 1. Only flat layers are pulled apart.
    bool has_names = true;
};

/// From which the layers of a planar assembly can be told apart.
inline constexpr Camera exploded_camera{radians(-58), radians(22)};

/// At the look's input, or with `all_inputs` throughout the motion.
Box assembly_bounds(const Build& build, const AssemblyLook& look, const Camera& camera,
                    bool all_inputs = false);

/// With the stage's camera.
void draw_assembly(Stage& stage, const Build& build, const AssemblyLook& look);

/// A planar assembly from the side, with the back plate lowest and each layer named. It is stretched to fill
/// the box.
void draw_layers(Stage& stage, const Build& build, double input, const Box& box);

} // namespace lw
