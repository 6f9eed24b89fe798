#include "core/math/geometry/regions.h"

#include "core/text/tr.h"

#include <geos_c.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <stdexcept>

namespace lw {
namespace {

class Geos {
public:
    using Geometry = std::unique_ptr<GEOSGeometry, std::function<void(GEOSGeometry*)>>;

    /// A point, a segment or a polygon.
    Geometry figure(Polyline points) const {
        if (points.size() > 2) {
            points.push_back(points.front());
        }
        GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(get(), static_cast<unsigned>(points.size()), 2);
        for (unsigned i = 0; i < points.size(); ++i) {
            GEOSCoordSeq_setXY_r(get(), sequence, i, points[i].x, points[i].y);
        }
        if (points.size() <= 2) {
            return owned(
                (points.size() == 1 ? GEOSGeom_createPoint_r : GEOSGeom_createLineString_r)(get(), sequence));
        }
        return owned(GEOSGeom_createPolygon_r(
            get(), owned(GEOSGeom_createLinearRing_r(get(), sequence)).release(), nullptr, 0));
    }

    Geometry grown(const Geometry& geometry, double radius, int sides) const {
        return owned(GEOSBuffer_r(get(), geometry.get(), radius, sides / 4));
    }

    Geometry union_of(std::vector<Geometry> all) const {
        std::vector<GEOSGeometry*> members;
        std::ranges::transform(all, std::back_inserter(members), [](Geometry& one) { return one.release(); });
        const Geometry together = owned(GEOSGeom_createCollection_r(
            get(), GEOS_GEOMETRYCOLLECTION, members.data(), static_cast<unsigned>(members.size())));
        return owned(GEOSUnaryUnion_r(get(), together.get()));
    }

    Geometry triangulated(const Geometry& region) const {
        return owned(GEOSConstrainedDelaunayTriangulation_r(get(), region.get()));
    }

    std::vector<Region> regions(const Geometry& polygons) const {
        std::vector<Region> found;
        for (int i = 0; i < GEOSGetNumGeometries_r(get(), polygons.get()); ++i) {
            const GEOSGeometry* polygon = GEOSGetGeometryN_r(get(), polygons.get(), i);
            if (GEOSGeomTypeId_r(get(), polygon) != GEOS_POLYGON || GEOSisEmpty_r(get(), polygon) != 0) {
                continue;
            }
            found.push_back({points_of(GEOSGetExteriorRing_r(get(), polygon), true)});
            for (int hole = 0; hole < GEOSGetNumInteriorRings_r(get(), polygon); ++hole) {
                found.back().holes.push_back(points_of(GEOSGetInteriorRingN_r(get(), polygon, hole), false));
            }
        }
        return found;
    }

private:
    GEOSContextHandle_t get() const { return context_.get(); }

    Geometry owned(GEOSGeometry* geometry) const {
        if (geometry == nullptr) {
            throw std::runtime_error(tr("an outline could not be calculated"));
        }
        return {geometry, [context = get()](GEOSGeometry* old) { GEOSGeom_destroy_r(context, old); }};
    }

    Polyline points_of(const GEOSGeometry* ring, bool anticlockwise) const {
        const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(get(), ring);
        unsigned count = 0;
        GEOSCoordSeq_getSize_r(get(), sequence, &count);
        Polyline points(count);
        for (unsigned i = 0; i < count; ++i) {
            GEOSCoordSeq_getXY_r(get(), sequence, i, &points[i].x, &points[i].y);
        }
        char is_anticlockwise = 0;
        GEOSCoordSeq_isCCW_r(get(), sequence, &is_anticlockwise);
        if ((is_anticlockwise != 0) != anticlockwise) {
            std::reverse(points.begin(), points.end());
        }
        return points;
    }

    std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context_{GEOS_init_r(), GEOS_finish_r};
};

} // namespace

Polyline Region::slit_ring() const {
    Polyline ring = outline;
    for (const Polyline& hole : holes) {
        ring.insert(ring.end(), hole.begin(), hole.end());
        ring.push_back(outline.front());
    }
    return ring;
}

std::vector<Region> united(const std::vector<RoundedPolygon>& shapes, int sides) {
    const Geos geos;
    std::vector<Geos::Geometry> all;
    for (const auto& [corners, radius] : shapes) {
        if (radius > 0 || corners.size() > 2) {
            all.push_back(geos.grown(geos.figure(corners), radius, sides));
        }
    }
    return all.empty() ? std::vector<Region>{} : geos.regions(geos.union_of(std::move(all)));
}

std::vector<Polyline> triangles_of(const Polyline& polygon) {
    const Geos geos;
    std::vector<Polyline> triangles;
    for (const Region& triangle : geos.regions(geos.triangulated(geos.figure(polygon)))) {
        triangles.emplace_back(triangle.outline.begin(), triangle.outline.end() - 1);
    }
    return triangles;
}

} // namespace lw
