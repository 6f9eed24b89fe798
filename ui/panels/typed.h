#pragma once

#include "core/format/unit.h"

#include <QString>

#include <optional>

namespace lw {

/// A number as the designer typed it, with a decimal point or comma. Nothing if a design cannot hold it.
std::optional<double> typed_number(const QString& text);

/// In `unit`, from a number that may end in any unit of length.
std::optional<double> typed_length(const QString& text, Unit unit);

} // namespace lw
