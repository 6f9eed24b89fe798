#pragma once

#include "core/views/sheet.h"

namespace lw {

/// Front, top and side views in third-angle projection, a pictorial view, and the Denavit–Hartenberg table.
Drawing space_sheet(const Study& study, const Motion& motion, const Paper& paper, double input,
                    const std::string& name);

} // namespace lw
