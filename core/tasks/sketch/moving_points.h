#pragma once

#include "core/mechanism/chain/resizing.h"

namespace lw {

/// Reshaping a planar sketch. A point stands for all that lies exactly there.

struct Shift {
    Vec2 from;
    Vec2 to;
};

/// Takes the points as near to their new places as the locks allow. Points that are locked to them follow,
/// unless they are on the ground. A guide that runs through a pin of its link goes on doing so, and so a
/// cylinder stays straight.
void move_points(Mechanism& mechanism, std::span<const Shift> shifts);

/// The lock that would keep a span's length or its angle. The angle of a link's base is from the x axis, and
/// that of any other span is from the base.
Lock lock_for(const Mechanism& mechanism, const LinkSpan& span, Locked keeps);
double value_of(const Lock& lock);
bool has_lock(const Mechanism& mechanism, const Lock& lock);
void set_lock(Mechanism& mechanism, const Lock& lock, bool on);

/// Gives a span this length or angle, and locks it. False, and nothing changes, if that cannot be assembled
/// or other locks are in the way.
bool set_dimension(Mechanism& mechanism, std::size_t span, Locked keeps, double value);

} // namespace lw
