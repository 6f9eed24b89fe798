#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace lw {

enum class Unit { Millimetre, Centimetre, Metre, Inch };

inline constexpr std::array all_units{Unit::Millimetre, Unit::Centimetre, Unit::Metre, Unit::Inch};

constexpr std::string_view symbol(Unit unit) {
    constexpr std::array<std::string_view, all_units.size()> symbols{"mm", "cm", "m", "in"};
    return symbols[static_cast<std::size_t>(unit)];
}

constexpr double millimetres_in(Unit unit) {
    constexpr std::array<double, all_units.size()> sizes{1, 10, 1000, 25.4};
    return sizes[static_cast<std::size_t>(unit)];
}

} // namespace lw
