#pragma once

#include "core/study/design.h"

namespace lw {

/// The designs in resources/examples, which are built into the program. The first greets a new user.
std::vector<Design> examples();

} // namespace lw
