#include "core/tasks/motion/space/legs.h"

#include "core/math/algebra/bilinear_homotopy.h"
#include "core/math/optimise/least_squares.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"
#include "core/tasks/pose_set.h"

namespace lw {

namespace {

Homogeneous<4> joined(const Vec3& vector, double last) {
    return {vector.x, vector.y, vector.z, last};
}

Vec3 head_of(const Homogeneous<4>& point) {
    return {point[0], point[1], point[2]};
}

/// H = [[−R, −t], [tᵀR, |t|²/2]], so that aᵀ·H·x is half the squared distance less what does not change.
BilinearForm<4> distance_form(const Pose3& pose, const LegFrame& frame) {
    const Vec3 t =
        (1 / frame.scale) * ((pose.position - frame.world_origin) + pose.rotation(frame.body_origin));
    const Rotation3 rows = pose.rotation.inverse();
    return {joined(-rows.x, -t.x), joined(-rows.y, -t.y), joined(-rows.z, -t.z),
            joined(rows(t), dot(t, t) / 2)};
}

PointEquation equation_of(const JointConstraint& constraint, const LegFrame& frame) {
    PointEquation equation{constraint.on == DyadEnd::Fixed,
                           std::holds_alternative<Plane>(constraint.surface)};
    const Vec3& origin = frame.origin(constraint.on);
    if (equation.linear) {
        const Plane plane = std::get<Plane>(constraint.surface).normalised();
        equation.form[0] = joined(plane.normal, plane.height_of(origin) / frame.scale);
        return equation;
    }
    const auto& sphere = std::get<Sphere>(constraint.surface);
    const Vec3 c = (1 / frame.scale) * (sphere.centre - origin);
    equation.form = {joined({1, 0, 0}, -c.x), joined({0, 1, 0}, -c.y), joined({0, 0, 1}, -c.z),
                     joined(-c, dot(c, c) - std::pow(sphere.radius / frame.scale, 2))};
    return equation;
}

/// A plane times any linear form of the other end is one more bilinear equation. The roots that only make
/// that form vanish are thrown away.
BilinearRoots<4> roots_on_planes(std::vector<BilinearForm<4>> forms,
                                 const std::vector<PointEquation>& planes) {
    constexpr std::array<Homogeneous<4>, 3> any{
        {{0.37, -0.61, 0.29, 0.53}, {-0.47, 0.23, 0.71, 0.41}, {0.59, 0.43, -0.31, 0.67}}};
    for (std::size_t k = 0; k < planes.size(); ++k) {
        const Homogeneous<4> plane = normalised(planes[k].form[0]);
        BilinearForm<4>& form = forms.emplace_back();
        for (std::size_t i = 0; i < form.size(); ++i) {
            form[i] =
                planes[k].on_a ? combine(plane[i], any[k], 0, plane) : combine(any[k][i], plane, 0, plane);
        }
    }
    BilinearRoots<4> roots = solve_bilinear<4>(forms);
    std::erase_if(roots.real, [&](const BilinearRoot<4>& root) {
        return std::any_of(planes.begin(), planes.end(), [&](const PointEquation& plane) {
            return std::abs(dot(normalised(plane.form[0]), plane.on_a ? root.a : root.x)) > tolerance::same;
        });
    });
    return roots;
}

Plane plane_through(const std::vector<Vec3>& points, const Vec3& normal) {
    Interval heights;
    for (const Vec3& point : points) {
        heights.include(dot(unit(normal), point));
    }
    return {unit(normal), -heights.middle()};
}

/// A far ball becomes the plane that it nearly is. Nothing if the root is no leg.
std::optional<Leg> leg_of(const BilinearRoot<4>& root, const LegFrame& frame, std::span<const Pose3> poses,
                          double size) {
    const auto point_at = [&](DyadEnd end, const Homogeneous<4>& lifted) {
        const double weight = std::copysign(std::max(std::abs(lifted[3]), 1e-15), lifted[3]);
        return frame.origin(end) + (frame.scale / weight) * head_of(lifted);
    };
    const Vec3 fixed = point_at(DyadEnd::Fixed, root.a);
    const Vec3 moving = point_at(DyadEnd::Moving, root.x);
    const double fixed_away = distance(fixed, poses.front().position) / size;
    const double moving_away = norm(moving) / size;
    std::vector<Vec3> positions = positions_of(moving, poses);
    if (fixed_away > tolerance::far_pivot && moving_away <= tolerance::far_pivot) {
        return ESLeg{plane_through(positions, fixed - centroid(positions)), moving};
    }
    if (moving_away > tolerance::far_pivot && fixed_away <= tolerance::far_pivot) {
        std::transform(poses.begin(), poses.end(), positions.begin(),
                       [&](const Pose3& pose) { return pose.inverse().to_world(fixed); });
        return SELeg{fixed, plane_through(positions, moving - centroid(positions))};
    }
    constexpr double at_infinity = 1e5;
    const double length = distance(fixed, positions.front());
    return std::max(fixed_away, moving_away) < at_infinity && length > tolerance::same_root * size
               ? std::optional<Leg>(SSLeg{fixed, moving, length})
               : std::nullopt;
}

} // namespace

Vec3 least_moving_point(std::span<const Pose3> poses) {
    std::array<Vec3, 3> mean{};
    const double share = 1 / static_cast<double>(poses.size());
    for (const Pose3& pose : poses) {
        const Rotation3 rows = pose.rotation.inverse();
        mean = {mean[0] + share * rows.x, mean[1] + share * rows.y, mean[2] + share * rows.z};
    }
    const Vec3 centre = centroid(positions_of({}, poses));
    Matrix rows{3};
    std::vector<double> right;
    for (const Pose3& pose : poses) {
        const Rotation3 own = pose.rotation.inverse();
        for (const Vec3& row : {own.x - mean[0], own.y - mean[1], own.z - mean[2]}) {
            rows.entries.insert(rows.entries.end(), {row.x, row.y, row.z});
        }
        const Vec3 shift = centre - pose.position;
        right.insert(right.end(), {shift.x, shift.y, shift.z});
    }
    const std::vector<double> point = fit_linear(rows, right).solution;
    return {point[0], point[1], point[2]};
}

LegFrame LegFrame::of(std::span<const Pose3> poses, double size) {
    // A body that hardly turns has that point far off, and then the poses' own origins serve better.
    constexpr double too_far = 30; // task sizes
    const Vec3 least = least_moving_point(poses);
    const Vec3 centre = norm(least) < too_far * size ? least : Vec3{};
    const std::vector<Vec3> path = positions_of(centre, poses);
    double turning = 0;
    for (const Pose3& pose : poses) {
        turning = std::max(turning, shift_between(pose, poses.front()).angle / 3);
    }
    return {centroid(path), centre,
            std::clamp(spread(path) / std::max(turning, tolerance::same), size / too_far, size * too_far)};
}

Homogeneous<4> LegFrame::lift(DyadEnd end, const Vec3& point) const {
    return normalised(joined((1 / scale) * (point - origin(end)), 1));
}

BilinearRoot<4> LegFrame::root_of(const Leg& leg) const {
    const auto lifted =
        Overloaded{[&](DyadEnd end, const Vec3& point) { return lift(end, point); },
                   [](DyadEnd /*end*/, const Plane& plane) { return joined(plane.normal, 0); }};
    return std::visit(
        [&](const auto& typed) {
            return BilinearRoot<4>{lifted(DyadEnd::Fixed, typed.fixed),
                                   lifted(DyadEnd::Moving, typed.moving)};
        },
        leg);
}

double reach_of(const Leg& leg, const Vec3& centre) {
    return std::hypot(distance(ball(leg, DyadEnd::Fixed).value_or(centre), centre),
                      norm(ball(leg, DyadEnd::Moving).value_or(Vec3{})));
}

LegSet legs_through(std::span<const Pose3> poses, std::span<const JointConstraint> constraints, double size) {
    const LegFrame frame = LegFrame::of(poses, size);
    const BilinearForm<4> first = distance_form(poses.front(), frame);
    std::vector<BilinearForm<4>> forms;
    for (const Pose3& pose : poses.subspan(1)) {
        BilinearForm<4>& form = forms.emplace_back(distance_form(pose, frame));
        for (std::size_t row = 0; row < form.size(); ++row) {
            form[row] = combine(1, form[row], -1, first[row]);
        }
    }
    std::vector<PointEquation> others;
    for (const JointConstraint& constraint : constraints) {
        others.push_back(equation_of(constraint, frame));
    }
    const bool only_planes =
        std::all_of(others.begin(), others.end(), [](const PointEquation& other) { return other.linear; });
    const BilinearRoots<4> roots = only_planes
                                       ? roots_on_planes(std::move(forms), others)
                                       : BilinearRoots<4>{RootSet::Finite, solve_by_homotopy(forms, others)};
    LegSet found{roots.set, {}};
    for (const BilinearRoot<4>& root : roots.real) {
        if (const std::optional<Leg> leg = leg_of(root, frame, poses, size)) {
            found.legs.push_back(*leg);
        }
    }
    const Vec3 centre = centroid(positions_of({}, poses));
    std::stable_sort(found.legs.begin(), found.legs.end(),
                     [&](const Leg& a, const Leg& b) { return reach_of(a, centre) < reach_of(b, centre); });
    return found;
}

} // namespace lw
