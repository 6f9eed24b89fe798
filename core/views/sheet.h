#pragma once

#include "core/drawing/sheet/frame.h"
#include "core/study/study.h"

namespace lw {

/// The dimensioned drawing of the chosen linkage at this input, with ghosts at its poses. Without a linkage
/// it shows the task, and the title block says why.
Drawing sheet(const Study& study, const Paper& paper, double input, const std::string& name);

/// For a mechanism in space: front, top and side views in third-angle projection, and a pictorial view.
Drawing space_sheet(const Study& study, const Paper& paper, double input, const std::string& name);

struct Build;

/// The parts exploded, the layers from the side, and the bill of materials.
Drawing assembly_sheet(const Study& study, const Build& build, const Paper& paper, double input,
                       const std::string& name);

TitleBlock title_block(const Study& study, const std::string& name, double input, int decimals);

} // namespace lw
