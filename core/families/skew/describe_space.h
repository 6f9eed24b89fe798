#pragma once

#include "core/report/describe.h"
#include "core/report/facts.h"

namespace lw {

/// Linkages in space, in words.

/// "(x, y, z)"
std::string format_point(const Vec3& point, int decimals);

/// As a unit vector.
std::string format_direction(const Vec3& direction);

/// "spherical", "bennett", "rccc", "planar" or "5-SS"; empty for any other shape.
std::string_view space_type_name(const LinkageShape& shape);

inline constexpr std::array<std::string_view, 5> space_type_names{"spherical", "bennett", "rccc", "planar",
                                                                  "5-SS"};

/// A ball, or a plane by its normal and offset.
std::string format_end(const Leg& leg, DyadEnd end, int decimals);

/// Where the axes of a skew four-bar lie, and how well it meets Bennett's conditions.
std::vector<Fact> axis_facts(const SkewFourBar& linkage, int decimals);

std::vector<Fact> axis_facts(const PlacedFourBar& linkage, int decimals);

/// The driver, the circuit and the legs.
std::vector<Fact> platform_facts(const Platform& platform, const Linkage& linkage, int decimals, Unit unit);

} // namespace lw
