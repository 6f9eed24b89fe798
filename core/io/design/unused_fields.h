#pragma once

#include "core/study/design.h"

namespace lw {

/// A sentence on the task's fields that this release keeps but does not act on; nothing if there are none.
std::optional<std::string> unused_fields_note(const Design& design);

} // namespace lw
