#pragma once

#include "core/mechanism/mechanism.h"

namespace lw {

/// A planar slider between a barrel and a rod. Each of the two has one eye, and the slider lies between them.
struct Cylinder {
    Vec2 base; ///< The eye of the joint's first link.
    Vec2 tip;
    double sense = 1; ///< −1 if the joint's travel shortens it.

    double length() const { return distance(base, tip); }

    /// Its lengths from eye to eye at these travels.
    Interval lengths(Interval travels) const {
        return sense > 0 ? Interval{length() + travels.low, length() + travels.high}
                         : Interval{length() - travels.high, length() - travels.low};
    }

    Interval travels(Interval lengths) const {
        return sense > 0 ? Interval{lengths.low - length(), lengths.high - length()}
                         : Interval{length() - lengths.high, length() - lengths.low};
    }
};

std::optional<Cylinder> cylinder_at(const Mechanism& mechanism, std::size_t joint);

/// Whether a link is the barrel or the rod of a cylinder.
bool is_in_cylinder(const Mechanism& mechanism, LinkId link);

} // namespace lw
