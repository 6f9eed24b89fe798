#pragma once

#include "core/mechanism/mechanism.h"

namespace lw {

/// By its three joints, in the order of `PlannedDyad::joints`.
enum class DyadKind { RRR, RRP, RPR };

/// Two links whose places follow from those of two earlier ones: earlier – near – far – earlier.
struct PlannedDyad {
    DyadKind kind = DyadKind::RRR;
    std::array<LinkId, 4> links{};
    std::array<std::size_t, 3> joints{}; ///< Each between the link at its own index and the next.
};

/// The order in which a planar mechanism can be put together from its crank, one dyad at a time.
struct DyadPlan {
    LinkId crank = ground_link;
    std::vector<PlannedDyad> dyads{};
    bool is_complete = false; ///< There is a dyad, and no link or joint is left over.
};

/// It is empty unless the driver is a pin on the ground.
DyadPlan plan_dyads(const Mechanism& mechanism);

} // namespace lw
