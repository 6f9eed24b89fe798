#pragma once

#include "core/families/linkage.h"
#include "core/format/json.h"

namespace lw {

/// A linkage's own dimensions, as a design file keeps them.
Json shape_json(const LinkageShape& shape);
LinkageShape read_shape(const Field& field);

/// The fields of `given` that are not among those `written` from it, nested as they were.
Json fields_beyond(const Json& given, const Json& written);

} // namespace lw
