#include "core/fabrication/masses.h"

#include "core/drawing/outlines.h"
#include "core/fabrication/flat/plates.h"

namespace lw {
namespace {

/// The integrals of 1, of the position and of its square over an area.
struct AreaMoments {
    double area = 0;
    Vec2 first{};
    double second = 0;

    /// `sign` is −1 for a hole.
    void add(const Polyline& closed, double sign) {
        AreaMoments own;
        for (std::size_t i = 1; i < closed.size(); ++i) {
            const Vec2 a = closed[i - 1];
            const Vec2 b = closed[i];
            own.area += cross(a, b) / 2;
            own.first += cross(a, b) / 6 * (a + b);
            own.second += cross(a, b) / 12 * (dot(a, a) + dot(a, b) + dot(b, b));
        }
        sign *= own.area < 0 ? -1 : 1;
        area += sign * own.area;
        first += sign * own.first;
        second += sign * own.second;
    }
};

/// With its area in place of its mass, and the inertia of a unit of mass. A link without parts is a point, or
/// a thin rod.
LinkMass shape_of(const Mechanism& mechanism, LinkId link, const Kit& kit, const PartSizes& sizes) {
    const double tolerance = 2e-4 * sizes.link_width;
    Polyline points = mechanism.points_of(link);
    for (const std::size_t joint : mechanism.joints_on(link)) {
        points.push_back(flat(mechanism.joints[joint].point));
    }
    const Box box = bounds_of(points);
    AreaMoments moments;
    for (const Piece& piece : kit.pieces) {
        if (piece.link != link || piece.kind == PieceKind::Bought) {
            continue;
        }
        const Plate plate = plate_of(piece, sizes, {box.centre()});
        moments.add(flatten(plate.outline, tolerance), 1);
        for (const Circle& hole : plate.holes) {
            moments.add(flatten(hole, tolerance), -1);
        }
        for (const Path& slot : plate.cutouts) {
            moments.add(flatten(slot, tolerance), -1);
        }
    }
    if (moments.area <= 0) {
        return {link, 0, box.centre(), squared_norm(box.size()) / 12};
    }
    const Vec2 centre = moments.first / moments.area;
    return {link, moments.area, box.centre() + centre,
            std::max(0.0, moments.second / moments.area - squared_norm(centre))};
}

} // namespace

std::vector<LinkMass> link_masses(const Mechanism& mechanism, const PartSettings& settings, Unit unit) {
    if (!mechanism.has_mass()) {
        return {};
    }
    // A point that is still to be fitted must not change the weight that it is fitted to.
    Mechanism shaped = mechanism;
    std::erase_if(shaped.springs, [](const Spring& spring) { return spring.fit.points; });
    PartSizes sizes = part_sizes(shaped, settings);
    sizes.kerf = sizes.running_clearance = 0;
    const Kit kit = kit_of(shaped, sizes);
    const double per_area =
        mechanism.density.value_or(0) * sizes.thickness * std::pow(millimetres_in(unit) / 1000, 3);
    std::vector<LinkMass> masses;
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        const auto found = std::ranges::find(mechanism.masses, link.id, &TypedMass::link);
        if (found == mechanism.masses.end() && !mechanism.density) {
            continue;
        }
        const TypedMass typed = found != mechanism.masses.end() ? *found : TypedMass{};
        const LinkMass shape = shape_of(shaped, link.id, kit, sizes);
        const double mass = typed.mass.value_or(per_area * shape.mass);
        if (const double inertia = typed.inertia.value_or(mass * shape.inertia); mass > 0 || inertia > 0) {
            masses.push_back({link.id, mass, typed.centre.value_or(shape.centre), inertia});
        }
    }
    return masses;
}

} // namespace lw
