#include "core/tasks/sketch/driving_dyad.h"

namespace lw {
namespace {

struct Drive {
    Vec2 pivot;
    Vec2 crank_pin; ///< With the input link in the middle of its swing.
    Vec2 rod_pin;
    double transmission = 0;
};

/// The crank and rod lie in line at the two ends of `path`, which is that of the rod's pin. Nothing unless
/// the pin moves steadily away from the pivot, as a crank can only then take it from end to end.
std::optional<Drive> drive_from(Vec2 pivot, const Polyline& path) {
    const double first = distance(pivot, path.front());
    const double last = distance(pivot, path.back());
    const double crank = std::abs(last - first) / 2;
    const double rod = (last + first) / 2;
    Drive drive{pivot, {}, path[path.size() / 2], pi / 2};
    for (std::size_t i = 0; i < path.size(); ++i) {
        const Vec2 tangent = unit(path[std::min(i + 1, path.size() - 1)] - path[i > 0 ? i - 1 : 0]);
        const Vec2 outward = unit(path[i] - pivot);
        if (dot(tangent, outward) * (last - first) <= 0) {
            return std::nullopt;
        }
        const double reach = distance(pivot, path[i]);
        const double lean =
            std::acos(std::clamp((reach * reach + rod * rod - crank * crank) / (2 * reach * rod), -1.0, 1.0));
        for (const double side : {lean, -lean}) {
            const Vec2 along_rod = rotated(outward, side);
            drive.transmission =
                std::min(drive.transmission, std::asin(std::min(1.0, std::abs(dot(along_rod, tangent)))));
            drive.crank_pin = i == path.size() / 2 ? path[i] - rod * along_rod : drive.crank_pin;
        }
    }
    return drive;
}

/// The pivots that see the ends of the path under this angle, within a few strokes of them.
Polyline pivots_for(const Polyline& path, double angle) {
    constexpr int steps = 100;
    Polyline pivots;
    for (const auto& [near, far] :
         {std::pair{path.front(), path.back()}, std::pair{path.back(), path.front()}}) {
        const double stroke = distance(near, far);
        for (int i = 1; i <= steps; ++i) {
            const double reach = 2.0 * stroke * i / steps;
            const double sine = reach * std::sin(angle) / stroke;
            for (const double side : {1, -1}) {
                // The law of sines in the triangle of the pivot and both ends, if there is one.
                if (sine < 1 && angle + std::asin(sine) < pi) {
                    pivots.push_back(near +
                                     reach * rotated(unit(near - far), side * (angle + std::asin(sine))));
                }
            }
        }
    }
    return pivots;
}

} // namespace

std::optional<DrivenSketch> with_driving_dyad(const Mechanism& mechanism, const Motion& motion,
                                              Interval swing, double time_ratio) {
    constexpr int steps = 64;
    if (!mechanism.is_planar() || !mechanism.driver ||
        !mechanism.joints[*mechanism.driver].joins(ground_link) || !(swing.length() > 0)) {
        return std::nullopt;
    }
    Mechanism driven = assembled_at(mechanism, motion.at(swing.middle()));
    const Joint old = driven.joints[*driven.driver];
    const LinkId link = old.other_than(ground_link);
    const Vec2 centre = flat(old.point);
    Vec2 arm;
    for (const Vec2 point : driven.points_of(link)) {
        arm = norm(point - centre) > norm(arm) ? point - centre : arm;
    }
    const bool slides = old.type == JointType::Prismatic;
    Polyline path;
    for (int i = 0; i <= steps; ++i) {
        const double travel = swing.at(1.0 * i / steps) - swing.middle();
        path.push_back(centre + (slides ? travel * unit(flat(old.axis)) : rotated(0.6 * arm, travel)));
    }
    std::optional<Drive> best;
    for (const Vec2 pivot : pivots_for(path, pi * (time_ratio - 1) / (time_ratio + 1))) {
        const std::optional<Drive> drive = drive_from(pivot, path);
        if (drive && drive->transmission > (best ? best->transmission : radians(2))) {
            best = drive;
        }
    }
    if (!best) {
        return std::nullopt;
    }
    const LinkId crank = driven.add_link("crank");
    const LinkId rod = driven.add_link("rod");
    driven.output = mechanism.output_joint();
    driven.driver = driven.joints.size();
    driven.dials.reset();
    driven.joints.push_back({JointType::Revolute, ground_link, crank, in_plane(best->pivot)});
    driven.joints.push_back({JointType::Revolute, crank, rod, in_plane(best->crank_pin)});
    driven.joints.push_back({JointType::Revolute, rod, link, in_plane(best->rod_pin)});
    return DrivenSketch{std::move(driven), best->transmission};
}

} // namespace lw
