#include "core/families/four_bar/batch_postures.h"

#include "core/system/compiler.h"

namespace lw {

namespace {

LINKWRIGHT_WIDE
void fill(const UnitFourBar linkage, std::size_t count, const double* LINKWRIGHT_RESTRICT cosines,
          const double* LINKWRIGHT_RESTRICT sines, double* LINKWRIGHT_RESTRICT along_x,
          double* LINKWRIGHT_RESTRICT along_y, double* LINKWRIGHT_RESTRICT x, double* LINKWRIGHT_RESTRICT y) {
    const double a = linkage.crank;
    const double b = linkage.coupler;
    const double c = linkage.rocker;
    const double side = linkage.side;
    const auto put = [&](std::size_t i, Vec2 along) {
        along_x[i] = along.x;
        along_y[i] = along.y;
        x[i] = a * cosines[i] + turned(linkage.tracer, along).x;
        y[i] = a * sines[i] + turned(linkage.tracer, along).y;
    };
    if (linkage.slides) {
        for (std::size_t i = 0; i < count; ++i) {
            const double rise = (c - a * sines[i]) * (1 / b);
            put(i, {side * std::sqrt(std::abs(1 - rise * rise)), rise});
        }
        return;
    }
    for (std::size_t i = 0; i < count; ++i) {
        const Vec2 span{1 - a * cosines[i], -a * sines[i]};
        const double square = squared_norm(span);
        const double ahead = square + (b * b - c * c);
        const double aside = side * std::sqrt(std::abs(4 * b * b * square - ahead * ahead));
        put(i, (1 / (2 * b * square)) * turned(span, {ahead, aside}));
    }
}

} // namespace

void batch_postures(const UnitFourBar& linkage, const Columns& inputs, Columns& couplers, Columns& traced) {
    fill(linkage, inputs.x.size(), inputs.x.data(), inputs.y.data(), couplers.x.data(), couplers.y.data(),
         traced.x.data(), traced.y.data());
}

} // namespace lw
