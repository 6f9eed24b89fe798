#pragma once

#include "core/drawing/picture.h"

#include <QImage>

#include <optional>
#include <string>

namespace lw {

struct DecodedPicture {
    QImage image;             ///< Upright, and no larger than is of use for tracing.
    bool is_as_stored = true; ///< It was neither turned nor scaled.
};

/// Throws InputError with the cause.
DecodedPicture decode_picture(const std::string& bytes);

/// A sentence on why a design's picture cannot be shown, if it has one that cannot.
std::optional<std::string> picture_fault(const std::optional<Picture>& picture);

} // namespace lw
