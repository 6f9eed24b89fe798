#include "core/format/numbers.h"

#include "core/math/geometry/angles.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace lw {

std::string format_decimal(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') {
            text.pop_back();
        }
    }
    return text == "-0" ? "0" : text;
}

int decimals_for(double size, int digits) {
    constexpr int most = 18;
    if (size == 0 || !std::isfinite(size)) {
        return 0;
    }
    return std::clamp(digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(size)))), 0, most);
}

std::string format_number(double value, int digits) {
    constexpr double smallest_plain = 1e-5;
    if (value != 0 && std::abs(value) < smallest_plain) {
        return fmt::format("{:.{}g}", value, digits);
    }
    return format_decimal(value, decimals_for(value, digits));
}

std::string format_point(Vec2 point, int decimals) {
    return fmt::format("({}, {})", format_decimal(point.x, decimals), format_decimal(point.y, decimals));
}

std::string format_point(const Vec3& point, int decimals) {
    return fmt::format("({}, {}, {})", format_decimal(point.x, decimals), format_decimal(point.y, decimals),
                       format_decimal(point.z, decimals));
}

std::string format_direction(const Vec3& direction) {
    return format_point(norm(direction) > 0 ? unit(direction) : direction, 4);
}

std::string format_length(double length, Unit unit, int decimals) {
    return fmt::format("{} {}", format_decimal(length, decimals), symbol(unit));
}

std::string format_error(double angle) {
    return (angle < 1e-9 ? "0" : format_number(degrees(angle), 3)) + "°";
}

std::string format_angle(double angle, int decimals) {
    return format_decimal(degrees(angle), decimals) + "°";
}

std::string format_least_angle(double angle, int decimals) {
    const double steps = std::pow(10, decimals);
    return format_decimal(std::floor(steps * degrees(angle) + 1e-3) / steps, decimals) + "°";
}

double tidy_degrees(double angle) {
    const double plain = degrees(angle);
    const double rounded = parse_number(fmt::format("{:.15g}", plain)).value_or(plain);
    for (const double tried :
         {rounded, plain, std::nextafter(plain, 0.0), std::nextafter(plain, 2 * plain)}) {
        if (radians(tried) == angle) {
            return tried + 0.0;
        }
    }
    return plain;
}

std::optional<double> parse_number(std::string_view text) {
    constexpr std::string_view unicode_minus = "−";
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    text = text.substr(0, text.find_last_not_of(" \t") + 1);
    double sign = 1;
    if (text.starts_with(unicode_minus) || text.starts_with('-')) {
        sign = -1;
        text.remove_prefix(text.starts_with('-') ? 1 : unicode_minus.size());
    } else if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc{} || stop != end || text.starts_with('-') || !std::isfinite(value)) {
        return std::nullopt;
    }
    return sign * value;
}

} // namespace lw
