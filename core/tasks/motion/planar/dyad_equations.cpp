#include "core/tasks/motion/planar/dyad_equations.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"
#include "core/tasks/pose_set.h"

namespace lw {
namespace {

Polyline rotors_of(std::span<const Pose2> poses) {
    Polyline rotors;
    rotors.reserve(poses.size());
    for (const Pose2& pose : poses) {
        rotors.push_back(pose.angle.rotor());
    }
    return rotors;
}

BilinearForm<3> distance_form(const Pose2& pose) {
    const Vec2 r = pose.angle.rotor();
    const Vec2 t = pose.position;
    return {{{-r.x, r.y, -t.x}, {-r.y, -r.x, -t.y}, {dot(t, r), cross(r, t), squared_norm(t) / 2}}};
}

double length_of(const Homogeneous<3>& point) {
    return std::sqrt(dot(point, point));
}

/// The foot of `point` on a line, which for the line at infinity is the point's direction.
Homogeneous<3> foot_on(const Homogeneous<3>& line, const Homogeneous<3>& point) {
    if (std::hypot(line[0], line[1]) < tolerance::same * std::abs(line[2])) {
        const Vec2 toward = unit({point[0], point[1]});
        return {toward.x, toward.y, 0};
    }
    return normalised(cross(line, cross(point, Homogeneous<3>{line[0], line[1], 0})));
}

std::optional<Dyad> crank_of(Vec2 fixed, Vec2 moving, std::span<const Pose2> poses, double size) {
    Interval lengths;
    for (const Pose2& pose : poses) {
        lengths.include(distance(pose.to_world(moving), fixed));
    }
    if (lengths.middle() < tolerance::same * size) {
        return std::nullopt;
    }
    return RRDyad{fixed, moving, lengths.middle()};
}

} // namespace

Vec2 least_moving_point(std::span<const Pose2> poses) {
    const Polyline rotors = rotors_of(poses);

    const Vec2 mean_rotor = centroid(rotors);
    const Vec2 centre = mean_origin(poses);
    Vec2 moment;
    double turning = 0;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Vec2 turn = rotors[i] - mean_rotor;
        const Vec2 shift = poses[i].position - centre;
        moment += {dot(turn, shift), cross(turn, shift)};
        turning += squared_norm(turn);
    }
    return turning > tolerance::same * tolerance::same ? -moment / turning : Vec2{};
}

TaskFrame TaskFrame::of_origins(std::span<const Pose2> poses, double size) {
    return {mean_origin(poses), {}, size};
}

TaskFrame TaskFrame::of_motion(std::span<const Pose2> poses, double size) {
    // For a body that hardly turns that point is far off, and the poses' own origins serve better.
    constexpr double least_turning = 0.02;
    const double turning = spread(rotors_of(poses));
    const Vec2 centre = least_moving_point(poses);
    const Polyline path = positions_of(centre, poses);
    const double motion = spread(path);
    if (motion < tolerance::rank * size || (turning < least_turning && motion > size / 4)) {
        return of_origins(poses, size);
    }
    return {centroid(path), centre, motion / std::max(turning, tolerance::same)};
}

Pose2 TaskFrame::reduced(const Pose2& pose) const {
    return {((pose.position - world_origin) + rotated(body_origin, pose.angle)) / scale, pose.angle};
}

Homogeneous<3> TaskFrame::lift(DyadEnd end, Vec2 point) const {
    const Vec2 local = (point - (end == DyadEnd::Fixed ? world_origin : body_origin)) / scale;
    return normalised(Homogeneous<3>{local.x, local.y, 1});
}

Vec2 TaskFrame::point_at(DyadEnd end, const Homogeneous<3>& lifted) const {
    return (end == DyadEnd::Fixed ? world_origin : body_origin) +
           (scale / lifted[2]) * Vec2{lifted[0], lifted[1]};
}

DyadRoot TaskFrame::root_of(const Dyad& dyad) const {
    const auto lifted = Overloaded{
        [&](DyadEnd end, Vec2 point) { return lift(end, point); },
        [](DyadEnd /*end*/, const Line& guide) {
            return Homogeneous<3>{guide.normal().x, guide.normal().y, 0};
        },
    };
    return std::visit(
        [&](const auto& typed) {
            return DyadRoot{lifted(DyadEnd::Fixed, typed.fixed), lifted(DyadEnd::Moving, typed.moving)};
        },
        dyad);
}

DyadEquations::DyadEquations(std::span<const Pose2> poses, const TaskFrame& frame) {
    const BilinearForm<3> first = distance_form(frame.reduced(poses.front()));
    forms_.reserve(poses.size());
    for (const Pose2& pose : poses.subspan(1)) {
        BilinearForm<3> form = distance_form(frame.reduced(pose));
        for (std::size_t row = 0; row < form.size(); ++row) {
            form[row] = combine(1, form[row], -1, first[row]);
        }
        forms_.push_back(form);
    }
}

Homogeneous<3> DyadEquations::partner_line(std::size_t equation, DyadEnd given,
                                           const Homogeneous<3>& point) const {
    const BilinearForm<3>& form = forms_[equation];
    if (given == DyadEnd::Moving) {
        return {dot(form[0], point), dot(form[1], point), dot(form[2], point)};
    }
    return combine(1, combine(point[0], form[0], point[1], form[1]), point[2], form[2]);
}

DyadRoot DyadEquations::complete(DyadEnd given, const Homogeneous<3>& point,
                                 const Homogeneous<3>& hint) const {
    Homogeneous<3> firmest{};
    for (std::size_t i = 0; i < forms_.size(); ++i) {
        const Homogeneous<3> line = partner_line(i, given, point);
        firmest = length_of(line) > length_of(firmest) ? line : firmest;
    }
    Homogeneous<3> meeting{};
    for (std::size_t i = 0; i < forms_.size(); ++i) {
        const Homogeneous<3> tried = cross(firmest, partner_line(i, given, point));
        meeting = length_of(tried) > length_of(meeting) ? tried : meeting;
    }
    Homogeneous<3> partner = hint;
    if (length_of(firmest) > tolerance::same) {
        const bool lines_cross = length_of(meeting) > tolerance::same * dot(firmest, firmest);
        partner = lines_cross ? normalised(meeting) : foot_on(firmest, hint);
    }
    return given == DyadEnd::Fixed ? DyadRoot{point, partner} : DyadRoot{partner, point};
}

double DyadEquations::burmester_cubic(DyadEnd end, const Homogeneous<3>& point) const {
    return dot(partner_line(0, end, point), cross(partner_line(1, end, point), partner_line(2, end, point)));
}

std::optional<Dyad> dyad_of(const DyadRoot& root, const TaskFrame& frame, std::span<const Pose2> poses,
                            double size) {
    const Vec2 centre = mean_origin(poses);
    const auto sizes_away = [&](DyadEnd end, const Homogeneous<3>& lifted, Vec2 from) {
        return std::abs(lifted[2]) < tolerance::rank ? infinity
                                                     : distance(frame.point_at(end, lifted), from) / size;
    };
    const double fixed_away = sizes_away(DyadEnd::Fixed, root.a, centre);
    const double moving_away = sizes_away(DyadEnd::Moving, root.x, {});
    const bool fixed_slides = fixed_away > tolerance::far_pivot;
    const bool moving_slides = moving_away > tolerance::far_pivot;

    if (fixed_slides && moving_slides) {
        constexpr double nearly_parallel = 0.01;
        const PPDyad cross_slide = cross_slide_for(poses);
        if (dyad_error(cross_slide, poses, 1) < nearly_parallel) {
            return cross_slide;
        }
        // On a body that turns, no slider is near such a dyad, so it stays the long link that it is.
        constexpr double at_infinity = 1e5;
        if (std::max(fixed_away, moving_away) > at_infinity) {
            return std::nullopt;
        }
    } else if (fixed_slides) {
        const Vec2 moving = frame.point_at(DyadEnd::Moving, root.x);
        return PRDyad{fit_line(positions_of(moving, poses), perp({root.a[0], root.a[1]})), moving};
    } else if (moving_slides) {
        const Vec2 fixed = frame.point_at(DyadEnd::Fixed, root.a);
        Polyline in_body;
        for (const Pose2& pose : poses) {
            in_body.push_back(pose.to_body(fixed));
        }
        return RPDyad{fixed, fit_line(in_body, perp({root.x[0], root.x[1]}))};
    }
    return crank_of(frame.point_at(DyadEnd::Fixed, root.a), frame.point_at(DyadEnd::Moving, root.x), poses,
                    size);
}

PPDyad cross_slide_for(std::span<const Pose2> poses) {
    Interval angles;
    for (const Pose2& pose : poses) {
        angles.include(wrap_near(pose.angle, poses.front().angle));
    }
    const Line guide = fit_line(positions_of({}, poses), {1, 0});
    return {guide, Line{{}, rotated(guide.normal(), -angles.middle())}, angles.middle()};
}

} // namespace lw
