#include "core/tasks/motion/planar/loci.h"

#include "core/math/overloaded.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"

namespace lw {

std::vector<Pole> poles_of(const PoseSet& poses) {
    std::vector<Pole> poles;
    for (std::size_t i = 0; i < poses.distinct.size(); ++i) {
        for (std::size_t j = i + 1; j < poses.distinct.size(); ++j) {
            const Pose2& from = poses.distinct[i];
            const Pose2& to = poses.distinct[j];
            const double half_turn = wrap_near(to.angle - from.angle) / 2;
            const Vec2 half_step = (to.position - from.position) / 2;
            if (std::abs(half_turn) > tolerance::singular) {
                poles.push_back({{poses.first_use[i], poses.first_use[j]},
                                 from.position + half_step + perp(half_step) / std::tan(half_turn)});
            }
        }
    }
    return poles;
}

std::optional<SliderCircle> slider_circle(DyadEnd end, std::span<const Pose2> three_poses, double size) {
    const TaskFrame frame = TaskFrame::of_origins(three_poses, size);
    const auto pose = [&](std::size_t i) {
        const Pose2 reduced = frame.reduced(three_poses[i]);
        return end == DyadEnd::Moving ? reduced : reduced.inverse();
    };
    // As complex numbers a point x moves by α·x + s and by β·x + u, and these must be parallel.
    const Vec2 alpha = pose(1).angle.rotor() - pose(0).angle.rotor();
    const Vec2 beta = pose(2).angle.rotor() - pose(0).angle.rotor();
    const Vec2 s = pose(1).position - pose(0).position;
    const Vec2 u = pose(2).position - pose(0).position;
    const double square = cross(alpha, beta);
    const Vec2 linear = -perp(Vec2{dot(alpha, u), cross(alpha, u)} - Vec2{dot(beta, s), cross(beta, s)});
    const double constant = cross(s, u);
    const auto placed = [&](Vec2 point) { return frame.point_at(end, {point.x, point.y, 1}); };

    if (std::abs(square) > tolerance::singular * norm(linear) && square != 0) {
        const Vec2 centre = -linear / (2 * square);
        const double radius = std::sqrt(std::max(0.0, squared_norm(centre) - constant / square));
        if (radius > tolerance::singular * (1 + norm(centre))) {
            return Circle{placed(centre), size * radius};
        }
    } else if (norm(linear) > tolerance::same) {
        return Line{placed(-constant * linear / squared_norm(linear)), perp(unit(linear))};
    }
    return std::nullopt;
}

Vec2 nearest_on(const SliderCircle& locus, Vec2 point) {
    return std::visit(Overloaded{[&](const Circle& circle) { return circle.nearest_to(point); },
                                 [&](const Line& line) { return line.at(line.travel_to(point)); }},
                      locus);
}

} // namespace lw
