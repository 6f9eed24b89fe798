#pragma once

#include "core/math/geometry/similarity.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// Edits of a selection of a planar sketch's places. A link belongs to it if all of its places do.

/// Where there is a joint or a tracer, each place once. The slider inside a cylinder is not one.
Polyline places_of(const Mechanism& mechanism);

/// Returns why not, if it would change a locked length or angle.
std::optional<std::string> transform_places(Mechanism& mechanism, const Polyline& places,
                                            const Similarity& map);

/// Deletes the selection's links, or if it has none, the joints and tracers at its places.
void erase_places(Mechanism& mechanism, const Polyline& places);

/// The selection's links, with all that lies on them and between them.
Mechanism part_at(Mechanism mechanism, const Polyline& places);

/// Adds another mechanism on the same ground. Its links get new names where theirs are taken.
void append(Mechanism& mechanism, Mechanism other);

} // namespace lw
