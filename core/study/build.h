#pragma once

#include "core/fabrication/assembly.h"
#include "core/study/study.h"

namespace lw {

/// The parts of a study's linkage, with the motion that places them.
struct Build {
    Motion motion;
    Assembly assembly;
};

/// A planar linkage in space is built in its own plane. The study must have a motion.
Motion built_motion(const Study& study);

enum class Making {
    Cut,   ///< From flat stock, with allowance for the kerf. A four-bar in space becomes strips to be bent.
    Solid, ///< As the finished parts are.
};

/// Throws InputError for sizes that cannot be made, and std::runtime_error if nothing can be cut.
Build build_of(const Study& study, Making making);

} // namespace lw
