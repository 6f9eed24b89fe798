#pragma once

#include "core/study/study.h"

namespace lw {

/// What to cut from flat stock, and what to do with it afterwards.
struct FlatPattern {
    Mechanism mechanism;
    std::vector<std::string> instructions{};
};

/// A planar mechanism as it is. A linkage in space becomes a straight strip for each link, to be bent onto
/// its sphere, or twisted about its length.
FlatPattern flat_pattern(const Study& study, const Motion& motion);

} // namespace lw
