#pragma once

#include "core/mechanism/motion.h"

namespace lw {

/// A triad that joins a traced point to the ground, and whose last link rests while the point runs along a
/// stretch of its curve (Angeles and Bai 2016, section 5.1).
enum class Triad {
    RRR, ///< On a near-circular stretch: a rod as long as its radius, to a rocker.
    RPR, ///< On a near-straight one: a block in a slotted link that lies along it.
};

struct Dwell {
    Mechanism mechanism; ///< Assembled in the middle of the dwell, with the new link as its output.
    Triad triad = Triad::RRR;
    double middle = 0; ///< The original's input there.
    double creep = 0;  ///< How far the output moves during the dwell.
    double swing = 0;  ///< And in the whole cycle.
    double min_transmission = 0;
};

/// For a planar motion with a crank and a traced point, over so much of the input. What is not given is
/// chosen for the least creep in proportion to the swing. Nothing if no such triad follows the whole curve.
std::optional<Dwell> with_dwell(const Motion& motion, double length, std::optional<Triad> triad,
                                std::optional<double> middle);

} // namespace lw
