#pragma once

#include "core/drawing/drawing.h"
#include "core/drawing/sheet/paper.h"
#include "core/study/study.h"

namespace lw {

/// The dimensioned drawing of the chosen linkage at this input, with ghosts at its poses. Without a linkage
/// it shows the task, and the title block says why.
Drawing sheet(const Study& study, const Paper& paper, double input, const std::string& name);

} // namespace lw
