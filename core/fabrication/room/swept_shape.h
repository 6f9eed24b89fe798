#pragma once

#include "core/math/geometry/convex.h"
#include "core/math/geometry/regions.h"
#include "core/mechanism/motion.h"

#include <optional>
#include <vector>

namespace lw {

/// All that lies within `radius` of a convex polygon, a segment or a point that is fixed in a link.
struct Slab {
    LinkId link = ground_link;
    Polyline corners; ///< As assembled, and anticlockwise.
    double radius = 0;
    std::optional<LinkId>
        far_link{}; ///< Of a spring or a cylinder: the link that has the second of its two corners.
};

using Slabs = std::vector<Slab>;

Polyline corners_at(const Slab& slab, const Posture& posture);

/// The gap's point is on the surface of the first.
Gap gap_at(const Slabs& first, const Slabs& second, const Posture& posture);

struct Approach {
    Gap gap{};
    double input = 0;
};

/// Slabs on their way through the shown run of a sampled motion, which must outlive this.
class SweptShape {
public:
    SweptShape(const Motion& motion, Slabs slabs);

    const Slabs& slabs() const { return slabs_; }

    /// Between the samples too. The search ends at the first gap under `wanted`, and a gap over it may be
    /// given as infinite.
    Approach nearest_to(const SweptShape& other, Interval wanted = {-infinity, infinity}) const;

    bool comes_within(double gap, const SweptShape& other) const {
        return nearest_to(other, {gap, gap}).gap.distance < gap;
    }

    /// The greatest distance from `origin`, along this direction, that any slab reaches at a sample.
    double reach(Vec2 origin, Vec2 along) const;

    /// All that the slabs pass over.
    std::vector<Region> area() const;

private:
    const Motion* motion_;
    Slabs slabs_;
    std::vector<double> travel_; ///< No point has gone further than this by each sample.
    Box box_;
};

} // namespace lw
