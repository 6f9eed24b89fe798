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

    Geometry polygon(const Polyline& points) const {
        GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(get(), static_cast<unsigned>(points.size()), 2);
        for (unsigned i = 0; i < points.size(); ++i) {
            GEOSCoordSeq_setXY_r(get(), sequence, i, points[i].x, points[i].y);
        }
        return owned(GEOSGeom_createPolygon_r(
            get(), owned(GEOSGeom_createLinearRing_r(get(), sequence)).release(), nullptr, 0));
    }

    Geometry difference(const Geometry& a, const Geometry& b) const {
        return owned(GEOSDifference_r(get(), a.get(), b.get()));
    }
    Geometry triangulated(const Geometry& region) const {
        return owned(GEOSConstrainedDelaunayTriangulation_r(get(), region.get()));
    }

    /// Of every polygon: the outer ones anticlockwise, those of holes clockwise.
    std::vector<Polyline> rings(const Geometry& polygons) const {
        std::vector<Polyline> found;
        for (int i = 0;
             i < GEOSGetNumGeometries_r(get(), polygons.get()) && GEOSisEmpty_r(get(), polygons.get()) == 0;
             ++i) {
            const GEOSGeometry* polygon = GEOSGetGeometryN_r(get(), polygons.get(), i);
            found.push_back(points_of(GEOSGetExteriorRing_r(get(), polygon), true));
            for (int hole = 0; hole < GEOSGetNumInteriorRings_r(get(), polygon); ++hole) {
                found.push_back(points_of(GEOSGetInteriorRingN_r(get(), polygon, hole), false));
            }
        }
        return found;
    }

private:
    GEOSContextHandle_t get() const { return context_.get(); }

    Geometry owned(GEOSGeometry* geometry) const {
        if (geometry == nullptr) {
            throw std::runtime_error(tr("a part's outline could not be made into a solid"));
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

Region cut_region(const Polyline& outline, const std::vector<Polyline>& cuts) {
    const Geos geos;
    Geos::Geometry left = geos.polygon(outline);
    for (const Polyline& cut : cuts) {
        left = geos.difference(left, geos.polygon(cut));
    }
    Region region{geos.rings(left), {}};
    for (const Polyline& triangle : geos.rings(geos.triangulated(left))) {
        region.triangles.push_back({triangle[0], triangle[1], triangle[2]});
    }
    return region;
}

} // namespace lw
