#include "core/drawing/drawing.h"

namespace lw {

Colour mix(Colour from, Colour to, double amount) {
    const auto channel = [&](double a, double b) {
        return static_cast<std::uint8_t>(std::lround(std::lerp(a, b, amount)));
    };
    return {channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue),
            channel(from.alpha, to.alpha)};
}

} // namespace lw
