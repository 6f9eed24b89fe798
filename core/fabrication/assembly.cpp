#include "core/fabrication/assembly.h"

#include "core/drawing/outlines.h"
#include "core/math/overloaded.h"
#include "core/text/tr.h"

namespace lw {

std::string Part::full_name() const {
    return kind == PartKind::Spacer && layers ? tr("{} in layer {}", name, layers->first) : name;
}

Part& Assembly::add_pin(std::string name, LinkId link, const Pose3& frame, double length) {
    return parts.emplace_back(Part{
        std::move(name), PartKind::Pin, link, {{Rod{{}, {0, 0, length}, sizes.pin_diameter / 2}}}, frame});
}

void Assembly::add_spacer(const Part& pin, const Pose3& frame, std::size_t layer) {
    const Plate ring{rounded_hull({{}}, sizes.spacer_radius() + sizes.kerf / 2),
                     {{{}, sizes.hole_radius() - sizes.kerf / 2}},
                     {},
                     sizes.thickness};
    parts.push_back({tr("spacer on {}", pin.name),
                     PartKind::Spacer,
                     pin.link,
                     {{ring}},
                     frame,
                     LayerRange{layer, layer}});
}

Pose3 frame_along(const Vec3& origin, const Vec3& axis) {
    const Vec3 across = perpendicular_to(axis);
    return {{across, cross(axis, across), axis}, origin};
}

std::vector<Vec3> centre_line(const Arch& arch) {
    const int steps = 3 * (1 + static_cast<int>(arch.sweep / radians(18)));
    std::vector<Vec3> points;
    for (int step = 0; step <= steps; ++step) {
        points.push_back(arch.radii.middle() *
                         Rotation3::about(arch.normal, direction(arch.sweep * step / steps))(arch.start));
    }
    return points;
}

std::vector<Vec3> extreme_points(const Solid& solid) {
    constexpr int sides = 32;
    std::vector<Vec3> points;
    const auto add_ring = [&](const Vec3& centre, const Vec3& axis, double radius) {
        for (int side = 0; side < sides; ++side) {
            points.push_back(
                frame_along(centre, axis).to_world(in_plane(radius * direction(full_turn * side / sides))));
        }
    };
    const auto add_ball = [&](const Sphere& ball) {
        for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
            add_ring(ball.centre, axis, ball.radius);
        }
    };
    const auto add_plate = [&](const Plate& plate) {
        for (const Vec2 point : convex_hull(flatten(plate.outline, 1e-3 * plate.thickness))) {
            points.insert(points.end(), {plate.frame.to_world(in_plane(point)),
                                         plate.frame.to_world({point.x, point.y, plate.thickness})});
        }
    };
    const auto add_rod = [&](const Rod& rod) {
        add_ring(rod.from, unit(rod.to - rod.from), rod.radius);
        add_ring(rod.to, unit(rod.to - rod.from), rod.radius);
    };
    const auto add_arch = [&](const Arch& arch) {
        for (const Vec3& point : centre_line(arch)) {
            for (const double radius : {arch.radii.low, arch.radii.high}) {
                points.insert(points.end(), {radius * unit(point) + arch.width / 2 * arch.normal,
                                             radius * unit(point) - arch.width / 2 * arch.normal});
            }
        }
    };
    for (const Primitive& primitive : solid.added) {
        std::visit(Overloaded{add_ball, add_plate, add_rod, add_arch}, primitive);
    }
    return points;
}

std::vector<PlacedSolid> assembled_solids(const Assembly& assembly, const Posture& posture) {
    std::vector<PlacedSolid> solids;
    for (const Part& part : assembly.parts) {
        if (part.kind != PartKind::Bought) {
            solids.push_back({part.full_name(), part.solid, posture.links[part.link] * part.frame});
        }
    }
    return solids;
}

} // namespace lw
