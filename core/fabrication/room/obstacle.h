#pragma once

#include "core/format/unknown_fields.h"
#include "core/math/geometry/vec2.h"

#include <array>
#include <string_view>

namespace lw {

enum class Blocks { All, Body, Links };
inline constexpr std::array<std::string_view, 3> blocks_names{"all", "body", "links"};

/// Something fixed that a planar linkage must keep clear of.
struct Obstacle {
    Polyline outline;
    Blocks blocks = Blocks::All;
    UnknownFields unknown{};

    bool operator==(const Obstacle&) const = default;
};

} // namespace lw
