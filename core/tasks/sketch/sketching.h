#pragma once

#include "core/mechanism/mechanism.h"

/// Edits of a planar sketch. A point within `reach` of a joint, a free end or a link means that thing.
namespace lw {

/// A place on a link.
struct LinkPoint {
    LinkId link;
    Vec2 point;
};

/// The nearest joint or tracer, or else a place on a link's body, or else on its own outline or a wheel.
std::optional<LinkPoint> spot_near(const Mechanism& mechanism, Vec2 at, double reach,
                                   std::optional<LinkId> except = {});

/// The moving link that comes nearest, however far that is.
std::optional<LinkId> nearest_link(const Mechanism& mechanism, Vec2 at);

/// Pins a link to this spot, or else gives it a free end `at` that place.
void attach(Mechanism& mechanism, LinkId link, const std::optional<LinkPoint>& spot, Vec2 at);

/// Each end is pinned to what lies there, or left free.
void add_link(Mechanism& mechanism, Vec2 from, Vec2 to, double reach);

/// Pins two links that overlap here. False if there are no two.
bool add_pin(Mechanism& mechanism, Vec2 at, double reach);

/// Pins what lies here to the ground, or leaves a pivot for a link to come. The first one becomes the driver.
void add_ground_pivot(Mechanism& mechanism, Vec2 at, double reach);

/// A block pinned to what lies here. It slides along another link that passes here, or else on the ground.
void add_slider(Mechanism& mechanism, Vec2 at, Vec2 along, double reach);

/// As `move_points` does. A free end is pinned to a joint or tracer that it lands on.
void move_point(Mechanism& mechanism, Vec2 from, Vec2 to, double reach);

/// Links that lose a joint keep a free end in its place. These two also work in space.
void remove_joint(Mechanism& mechanism, std::size_t joint);
void remove_tracer(Mechanism& mechanism, std::size_t tracer);
void remove_link(Mechanism& mechanism, LinkId link);
} // namespace lw
