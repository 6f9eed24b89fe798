#pragma once

#include "core/mechanism/mechanism.h"

namespace lw {

/// A travel, with its first and second derivatives.
struct Progress {
    double travel = 0;
    double speed = 0;
    double acceleration = 0;
};

/// At a key, the rates are those of the move that starts there; at the last key, of the move that ends.
Progress progress_at(const Driver& driver, double time);

/// Of the last key of any driver.
double last_key_time(const Mechanism& mechanism);

/// Adds a key, or changes the one at this time. A first key after the start gets one at the start beside it.
/// A driver that has as many keys as it may gets no more.
void set_key(Driver& driver, Key key);

} // namespace lw
