#include "core/math/geometry/rotations.h"

#include "core/math/geometry/space.h"
#include "core/math/overloaded.h"

namespace lw {

namespace {

constexpr std::array<Vec3, 3> basis{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};
constexpr std::string_view axis_letters = "xyz";

Rotation3 about_basis(std::size_t axis, double angle) {
    return Rotation3::about(basis[axis], direction(angle));
}

/// The angle about a coordinate axis from one vector to another.
double turn_about(std::size_t axis, const Vec3& from, const Vec3& to) {
    const Vec3& along = basis[axis];
    return std::atan2(dot(along, cross(from, to)), dot(cross(along, from), cross(along, to)));
}

/// The last turn leaves its own axis alone, so where that axis goes tells the first two. In gimbal lock the
/// first is zero.
std::array<double, 3> intrinsic_angles(const Rotation3& rotation, std::size_t i, std::size_t j,
                                       std::size_t k) {
    const Vec3 last = rotation(basis[k]);
    const double along = dot(last, basis[i]);
    const double across = norm(cross(last, basis[i]));
    const double middle = i == k ? std::atan2(across, along)
                                 : std::atan2(along * dot(cross(basis[j], basis[k]), basis[i]), across);
    const double first = across < 1e-12 ? 0 : turn_about(i, about_basis(j, middle)(basis[k]), last);
    const Rotation3 rest = (about_basis(i, first) * about_basis(j, middle)).inverse() * rotation;
    return {first, middle, turn_about(k, basis[j], rest(basis[j]))};
}

EulerAngles euler_angles_of(const Rotation3& rotation, const EulerConvention& convention) {
    const auto [i, j, k] = convention.axes;
    if (convention.intrinsic) {
        return {convention, intrinsic_angles(rotation, i, j, k)};
    }
    const std::array reversed = intrinsic_angles(rotation, k, j, i);
    return {convention, {reversed[2], reversed[1], reversed[0]}};
}

} // namespace

std::string EulerConvention::name() const {
    std::string text = intrinsic ? "intrinsic-" : "extrinsic-";
    for (const std::uint8_t axis : axes) {
        text += axis_letters[axis];
    }
    return text;
}

std::vector<EulerConvention> EulerConvention::all() {
    std::vector<EulerConvention> conventions;
    for (int code = 0; code < 54; ++code) {
        const auto digit = [&](int place) { return static_cast<std::uint8_t>(2 - code / place % 3); };
        if (digit(1) != digit(3) && digit(3) != digit(9)) {
            conventions.push_back({{digit(9), digit(3), digit(1)}, code < 27});
        }
    }
    return conventions;
}

std::optional<EulerConvention> EulerConvention::named(std::string_view name) {
    for (const EulerConvention& convention : all()) {
        if (convention.name() == name) {
            return convention;
        }
    }
    return std::nullopt;
}

Rotation3 rotation_of(const Attitude& attitude) {
    return std::visit(
        Overloaded{
            [](const AxisAngle& turn) { return Rotation3::about(unit(turn.axis), direction(turn.angle)); },
            [](const Quaternion& q) {
                const Vec2 half = unit({q.w, norm(q.v)});
                return Rotation3::about(unit(q.v), turned(half, half));
            },
            [](const EulerAngles& euler) {
                Rotation3 product;
                for (std::size_t i = 0; i < euler.angles.size(); ++i) {
                    const Rotation3 turn = about_basis(euler.convention.axes[i], euler.angles[i]);
                    product = euler.convention.intrinsic ? product * turn : turn * product;
                }
                return product;
            }},
        attitude);
}

bool is_rotation(const Attitude& attitude) {
    constexpr double least = 1e-100; // whose square is still a full number
    return std::visit(
        Overloaded{[](const AxisAngle& turn) { return turn.angle == 0 || norm(turn.axis) > least; },
                   [](const Quaternion& q) { return std::abs(q.w) + norm(q.v) > least; },
                   [](const EulerAngles& /*euler*/) { return true; }},
        attitude);
}

Quaternion quaternion_of(const Rotation3& rotation) {
    // Each is the quaternion times four times one of its parts. The longest has lost the fewest digits.
    const auto& [x, y, z] = rotation;
    const Vec3 s = 2 * rotation.sine_vector();
    Quaternion best{1 + x.x + y.y + z.z, s};
    for (const Quaternion& tried : {Quaternion{s.x, {1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x}},
                                    Quaternion{s.y, {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y}},
                                    Quaternion{s.z, {x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z}}}) {
        best = dot(tried, tried) > dot(best, best) ? tried : best;
    }
    return std::copysign(1 / std::sqrt(dot(best, best)), best.w) * best;
}

AxisAngle axis_angle_of(const Rotation3& rotation) {
    const Quaternion q = quaternion_of(rotation);
    return norm(q.v) > 0 ? AxisAngle{unit(q.v), 2 * std::atan2(norm(q.v), q.w)} : AxisAngle{};
}

Attitude written_like(const Attitude& like, const Rotation3& rotation) {
    if (const auto* euler = std::get_if<EulerAngles>(&like)) {
        return euler_angles_of(rotation, euler->convention);
    }
    return std::holds_alternative<Quaternion>(like) ? Attitude(quaternion_of(rotation))
                                                    : Attitude(axis_angle_of(rotation));
}

Vec3 rotation_vector(const Rotation3& rotation) {
    const AxisAngle turn = axis_angle_of(rotation);
    return turn.angle * turn.axis;
}

Rotation3 rotation_by(const Vec3& rotation_vector) {
    return Rotation3::about(unit(rotation_vector), direction(norm(rotation_vector)));
}

Rotation3 rotation_between(const Vec3& from, const Vec3& to) {
    const Vec3 normal = cross(unit(from), unit(to));
    return Rotation3::about(norm(normal) > 1e-12 ? unit(normal) : perpendicular_to(from),
                            direction(angle_between(from, to)));
}

} // namespace lw
