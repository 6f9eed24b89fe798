#pragma once

#include "core/math/geometry/angles.h"
#include "core/math/geometry/vec2.h"
#include "core/math/geometry/vec3.h"

namespace lw {

/// An orthographic view with y upward. From the front, it looks down the z axis, which is the input's.
struct Camera {
    double yaw = radians(-38);
    double pitch = radians(24);

    bool operator==(const Camera&) const = default;
};

inline constexpr Camera front_view{0, 0};
inline constexpr Camera top_view{0, pi / 2};
inline constexpr Camera side_view{pi / 2, 0};

class Projector {
public:
    /// `origin` is where the origin of space lands in the drawing.
    explicit Projector(const Camera& camera, Vec2 origin = {})
        : right_{std::cos(camera.yaw), 0, -std::sin(camera.yaw)},
          toward_{std::sin(camera.yaw) * std::cos(camera.pitch), std::sin(camera.pitch),
                  std::cos(camera.yaw) * std::cos(camera.pitch)},
          up_(cross(toward_, right_)), origin_(origin) {}

    Vec2 operator()(const Vec3& point) const { return origin_ + along(point); }
    Vec2 along(const Vec3& vector) const { return {dot(vector, right_), dot(vector, up_)}; }

    /// The same view, for coordinates that count from `centre`.
    Projector about(const Vec3& centre) const {
        Projector moved = *this;
        moved.origin_ = (*this)(centre);
        return moved;
    }

    /// The point that is drawn at `at` and is as near to the eye as `level`.
    Vec3 level_with(const Vec3& level, Vec2 at) const {
        const Vec2 shift = at - (*this)(level);
        return level + shift.x * right_ + shift.y * up_;
    }

    const Vec3& toward_eye() const { return toward_; }

    /// Greater is nearer to the eye.
    double nearness(const Vec3& point) const { return dot(point, toward_); }

private:
    Vec3 right_;
    Vec3 toward_;
    Vec3 up_;
    Vec2 origin_;
};

} // namespace lw
