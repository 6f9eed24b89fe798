#pragma once

#include "core/math/geometry/vec2.h"

#include <array>
#include <string_view>

namespace lw {

struct Paper {
    std::string_view name;
    Vec2 millimetres; ///< Landscape.
};

inline constexpr std::array all_papers{Paper{"A4", {297, 210}},         Paper{"A3", {420, 297}},
                                       Paper{"A2", {594, 420}},         Paper{"A1", {841, 594}},
                                       Paper{"A0", {1189, 841}},        Paper{"Letter", {279.4, 215.9}},
                                       Paper{"Tabloid", {431.8, 279.4}}};

} // namespace lw
