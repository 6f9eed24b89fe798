#pragma once

#include "core/model/unit.h"

#include <string>
#include <variant>

/// What one cell of a table can hold: a number with perhaps its unit, or a column's heading.
namespace lw {

enum class DecimalMark { Point, Comma };
enum class AngleUnit { Degree, Radian };

/// Empty if none is stated.
using Measure = std::variant<std::monostate, Unit, AngleUnit>;

/// Nothing if the word, in any case, is no unit that a table may use.
std::optional<Measure> measure_named(std::string_view word);

struct Reading {
    double value = 0;
    Measure measure;
};

/// Takes the other mark, spaces and apostrophes as separators of thousands, but only where they group threes.
std::optional<Reading> read_cell(std::string_view cell, DecimalMark mark);

bool is_number(std::string_view cell);

enum class Role {
    Unused,
    RowNumber,
    X,
    Y,
    Z,
    Angle,
    Cos,
    Sin,
    Input,
    Output,
    Slide,
    Rate,
    Acceleration,
    Weight,
    AxisX,
    AxisY,
    AxisZ,
    QuaternionW,
    QuaternionX,
    QuaternionY,
    QuaternionZ,
    Yaw,
    Pitch,
    Roll,
    Euler1,
    Euler2,
    Euler3
};

std::string_view role_name(Role role);

enum class Dimension { None, Length, Angle };

Dimension dimension_of(Role role);

struct Heading {
    Role role = Role::Unused;
    Measure measure{};
    std::string unknown_unit{}; ///< What stood in brackets, if it is no known unit.
};

Heading read_heading(std::string_view text);

/// Without spaces around it, no-break ones included.
std::string_view trimmed(std::string_view text);

} // namespace lw
