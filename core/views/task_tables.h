#pragma once

#include "core/drawing/sheet/frame.h"
#include "core/study/study.h"

/// What every sheet says about its task. A table with no rows is not drawn.
namespace lw {

TitleBlock title_block(const Study& study, const std::string& name, double input, int decimals);

/// The poses, or a function's points with their errors.
SheetTable task_table(const Study& study, int decimals);

/// Where a function generator's dials read zero.
SheetTable dial_table(const Study& study);

} // namespace lw
