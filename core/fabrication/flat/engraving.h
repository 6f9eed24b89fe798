#pragma once

#include "core/fabrication/assembly.h"

#include <vector>

namespace lw {

/// A plate's name and the letter of each hole, on its material and in its own frame. Text for which there is
/// no room even in small type stands under the plate.
std::vector<Text> engravings_of(const Part& part, const PartSizes& sizes);

} // namespace lw
