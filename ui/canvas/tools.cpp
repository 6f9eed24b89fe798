#include "ui/canvas/tools.h"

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

} // namespace lw
