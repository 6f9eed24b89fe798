#pragma once

#include "core/fabrication/flat/stack.h"
#include "core/fabrication/room/clearance.h"
#include "core/fabrication/spread.h"
#include "core/study/study.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

// From a study to what is built: how it fits its surroundings, and how its parts go together.

/// Of one task. Only a planar task has obstacles.
Site site_of(const Task& task, const PartSettings& parts);

/// A sketch has the obstacles and the body of the task that it is measured on too.
Site site_of(const Design& design);

bool has_obstacles(const Design& design);

/// The part of the shown run over which obstacles count.
Motion working_motion(const Motion& motion);

struct Stacking {
    Motion motion; ///< Over which it is stacked.
    Stack stack;
    std::optional<std::string> trouble{}; ///< The pair that is in the way, and what would cure it.
    std::optional<std::string> note{};
};

/// Over the whole shown run if it can be, or else over the working range. Obstacles keep it to that range,
/// unless the input must turn fully.
Stacking stacking_of(const Design& design, const Motion& motion);

/// What a study knows of a planar linkage. A preview has only the clearance.
struct Building {
    Site site;
    std::optional<Clearance> clearance{};
    std::vector<Region> swept_by_body{};
    std::vector<Region> swept_by_links{};
    std::optional<Stacking> stacking{};
    std::optional<Spread> spread{};
};

/// The study must have a planar motion.
Building building_of(const Study& study, bool preview);

/// A sentence for each thing that would keep the chosen linkage from working once it is built.
std::vector<std::string> building_warnings(const Study& study);

/// How far it can stray as it is made, and which dimension matters most.
std::vector<Fact> spread_facts(const Study& study);

/// The clearance, the layers, and those.
std::vector<Fact> building_facts(const Study& study);

} // namespace lw
