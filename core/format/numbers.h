#pragma once

#include "core/format/unit.h"
#include "core/math/geometry/vec2.h"
#include "core/math/geometry/vec3.h"

#include <optional>
#include <string>
#include <string_view>

/// Numbers as people read and type them, the same in every locale.
namespace lw {

/// With at most `decimals` places, no trailing zeros and no negative zero.
std::string format_decimal(double value, int decimals);

/// With about `digits` significant digits; whole parts are kept in full.
std::string format_number(double value, int digits = 5);

/// The decimal places that show `digits` significant digits of a length of this size.
int decimals_for(double size, int digits = 5);

/// "(x, y)"
std::string format_point(Vec2 point, int decimals);
std::string format_point(const Vec3& point, int decimals);

/// As a unit vector.
std::string format_direction(const Vec3& direction);

/// "12.5 mm"
std::string format_length(double length, Unit unit, int decimals);

/// An angle in radians as "12.3°".
std::string format_angle(double angle, int decimals = 1);

/// The same with three digits, for an error. Rounding noise counts as zero.
std::string format_error(double angle);

/// Rounded down, so that "at least" stays true.
std::string format_least_angle(double angle, int decimals = 1);

/// The shortest decimal number of degrees that reads back as this angle, so that 30° is saved as 30.
double tidy_degrees(double angle);

/// Takes a decimal point, a leading + or Unicode minus, and spaces around. Nothing unless finite.
std::optional<double> parse_number(std::string_view text);

} // namespace lw
