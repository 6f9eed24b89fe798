#pragma once

#include "core/format/unit.h"

#include <string>
#include <variant>

/// A cell of a table as a number, with perhaps its unit.
namespace lw {

enum class DecimalMark { Point, Comma };
enum class AngleUnit { Degree, Radian };

/// Units that are known but never converted. Of a time only the ratios count.
enum class OtherUnit { Pixel, Time };

/// Empty if none is stated.
using Measure = std::variant<std::monostate, Unit, AngleUnit, OtherUnit>;

/// Nothing if the word, in any case, is no unit that a table may use.
std::optional<Measure> measure_named(std::string_view word);

struct Reading {
    double value = 0;
    Measure measure;
};

/// Takes the other mark, spaces and apostrophes as separators of thousands, but only where they group threes.
std::optional<Reading> read_cell(std::string_view cell, DecimalMark mark);

bool is_number(std::string_view cell);

/// Without spaces around it, no-break ones included.
std::string_view trimmed(std::string_view text);

} // namespace lw
