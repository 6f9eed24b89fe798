#pragma once

#include "core/families/family.h"

namespace lw {

// What can be said of any mechanism from its joints alone.

/// A link's length is the longest span between its joints. A slider's block has none.
Interval link_lengths(const Mechanism& mechanism);

/// Of the requirements on lengths, regions and sliders. The motion needs no runs.
Misses mechanism_misses(const Motion& motion, const Requirements& require, const Linkage* linkage);

/// The direction, from 0 to a full turn, from a pin to the next joint of its moving link. 0 for a slider.
double arm_angle(const Mechanism& mechanism, std::size_t joint);

/// The five ways to ground a planar six-bar of one degree of freedom.
enum class SixBar { WattI, WattII, StephensonI, StephensonII, StephensonIII };
inline constexpr std::array<std::string_view, 5> six_bar_names{"Watt I", "Watt II", "Stephenson I",
                                                               "Stephenson II", "Stephenson III"};
std::optional<SixBar> six_bar_of(const Mechanism& mechanism);

/// "Watt II six-bar", or "Linkage of 10 links".
std::string topology_title(const Mechanism& mechanism);

} // namespace lw
