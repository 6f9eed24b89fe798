#pragma once

#include "core/math/geometry/vec2.h"

#include <span>
#include <vector>

namespace lw {

/// Many postures of one four-bar at once, for searches. The loop is written for vector instructions, and the
/// widest that the processor has are chosen when the program starts. Each gives the same digits.

/// Numbers of one kind lie together, as vector instructions want them.
struct Columns {
    std::vector<double> x;
    std::vector<double> y;

    explicit Columns(std::size_t count) : x(count), y(count) {}
    Vec2 operator[](std::size_t index) const { return {x[index], y[index]}; }
};

/// With its input pivot at the origin. A rocker's pivot is at (1, 0), and a slider runs along y = `rocker`.
struct UnitFourBar {
    double crank = 0;
    double coupler = 0;
    double rocker = 0;
    bool slides = false;
    int side = 1;
    Vec2 tracer{}; ///< Along and across the coupler, from the input joint.
};

/// From the input's (cos, sin) to the coupler's, and to the traced point. The loop must close at every input.
void batch_postures(const UnitFourBar& linkage, const Columns& inputs, Columns& couplers, Columns& traced);

} // namespace lw
