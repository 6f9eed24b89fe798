#include "ui/canvas/tools.h"

#include "core/drawing/grid.h"

namespace lw {
namespace {

/// Dividing by a whole number gives the double nearest to the decimal; multiplying by 0.1 does not.
double rounded_to(double value, double step) {
    const double steps = std::round(value / step);
    return step < 1 ? steps / std::round(1 / step) : steps * step;
}

} // namespace

double Pointer::snapped_length(double length) const {
    return rounded_to(length,
                      snaps ? grid_step(viewport) : std::pow(10, std::floor(std::log10(viewport.pixel / 2))));
}

double Pointer::snapped_angle(double angle) const {
    return radians(rounded_to(degrees(angle), snaps ? 5 : 0.1));
}

Vec3 Pointer::direction_on(const Sphere& sphere, const Vec3& like) const {
    const Vec3 across = (1 / sphere.radius) * (level_with(sphere.centre) - sphere.centre);
    const Vec3 eye = Projector(camera).toward_eye();
    const double height = std::sqrt(std::max(1 - dot(across, across), 0.0));
    return unit(across + (dot(like, eye) < -1e-6 ? -height : height) * eye);
}

} // namespace lw
