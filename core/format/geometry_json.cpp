#include "core/format/json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Values that are right to rounding are taken as they stand, so that a save and a load change no digit.
constexpr double unit_rounding = 1e-13;

} // namespace

Json to_json(const Vec3& point) {
    return {point.x, point.y, point.z};
}

Json to_json(const Plane& plane) {
    return {plane.normal.x, plane.normal.y, plane.normal.z, plane.offset};
}

Json to_json(const Pose3& frame) {
    return {{"origin", to_json(frame.position)},
            {"x", to_json(frame.rotation.x)},
            {"y", to_json(frame.rotation.y)},
            {"z", to_json(frame.rotation.z)}};
}

Vec3 Field::vector() const {
    const std::vector<double> parts = numbers(3, tr("three numbers [x, y, z]"));
    return {parts[0], parts[1], parts[2]};
}

Vec3 Field::direction() const {
    const Vec3 given = vector();
    if (norm(given) < unit_rounding) {
        fail(tr("is zero, and so has no direction"));
    }
    return std::abs(norm(given) - 1) < unit_rounding ? given : unit(given);
}

Plane Field::plane() const {
    const std::vector<double> terms = numbers(4, tr("a plane [a, b, c, d]"));
    const Plane given{{terms[0], terms[1], terms[2]}, terms[3]};
    if (norm(given.normal) < unit_rounding) {
        fail(tr("has no normal: a, b and c must not all be zero"));
    }
    return std::abs(norm(given.normal) - 1) < unit_rounding ? given : given.normalised();
}

Pose3 Field::frame() const {
    const Field& field = *this;
    const Rotation3 axes{field["x"].direction(), field["y"].direction(), field["z"].direction()};
    if (distance(cross(axes.x, axes.y), axes.z) > 1e-9) {
        fail(tr("x, y and z must be at right angles and right-handed"));
    }
    return {axes, field["origin"].vector()};
}

} // namespace lw
