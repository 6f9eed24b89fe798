#pragma once

#include "core/mechanism/mechanism.h"

namespace lw {

/// A distance within a link of a planar mechanism. A link's first two points are its base, and each other
/// point has a span from both.
struct LinkSpan {
    LinkId link;
    std::string name; ///< "A–B"
    Vec2 from;
    Vec2 to;
};

struct NamedPoint {
    std::string name;
    Vec2 at;
};

/// The joints and tracers that are fixed in a link, each place once.
std::vector<NamedPoint> named_points(const Mechanism& mechanism, LinkId link);

std::vector<LinkSpan> link_spans(const Mechanism& mechanism);

/// Where the points of a link go, in its own frame, if its spans get these lengths. Nothing if they make no
/// triangle.
std::optional<Polyline> points_for(const std::vector<NamedPoint>& points, std::span<const double> lengths);

/// The mechanism with the points of each link moved within that link, assembled as near as can be to its
/// posture. The list is by link, in the order of `named_points`. Nothing if it then cannot be assembled.
std::optional<Mechanism> reshaped(const Mechanism& mechanism, const std::vector<Polyline>& points,
                                  int stages);

/// The sketch with one span changed and all others kept, assembled as near as can be to its posture. Nothing
/// if it then cannot be assembled.
std::optional<Mechanism> resized(const Mechanism& mechanism, std::size_t span, double length);

} // namespace lw
