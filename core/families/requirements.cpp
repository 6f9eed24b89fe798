#include "core/families/requirements.h"

namespace lw {

std::optional<Requirement> Misses::first() const {
    for (std::size_t i = 0; i < size(); ++i) {
        if (test(i)) {
            return static_cast<Requirement>(i);
        }
    }
    return std::nullopt;
}

Misses length_misses(double longest, double ratio, const Requirements& require) {
    Misses misses;
    misses.add(Requirement::Length, longest > require.max_length.value_or(infinity));
    misses.add(Requirement::Ratio, ratio > require.max_ratio.value_or(infinity));
    return misses;
}

} // namespace lw
