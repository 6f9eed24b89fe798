#pragma once

#include "core/format/json.h"

namespace lw {

/// The same form serves the result and the design file's chosen linkage.
Json to_json(const Dyad& dyad);
Dyad read_dyad(const Field& field);

} // namespace lw
