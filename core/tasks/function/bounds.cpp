#include "core/tasks/function/bounds.h"

#include "core/tasks/miss_tally.h"

namespace lw {
namespace {

/// A linkage by its cos μ = mean + swing·cos ψ, its four sizes, and how far it is from being real.
struct Outline {
    double mean = 0;
    double swing = 0;
    std::array<double, 4> sizes{};
    double unreal = 0;
};

constexpr double tiny = 1e-4;

double away_from_zero(double value) {
    return std::copysign(std::max(std::abs(value), tiny), value);
}

Outline planar_outline(const Parameters<double>& k) {
    const double a2 = 1 / away_from_zero(k[1]);
    const double a4 = 1 / away_from_zero(k[2]);
    const double square = 1 + a2 * a2 + a4 * a4 - 2 * k[0] * a2 * a4;
    const double a3 = std::sqrt(std::max(square, tiny));
    return {(a3 * a3 + a4 * a4 - 1 - a2 * a2) / (2 * a3 * a4),
            a2 / (a3 * a4),
            {1, std::abs(a2), a3, std::abs(a4)},
            (tiny - square) / (1 + a2 * a2 + a4 * a4)};
}

Outline spherical_outline(const Parameters<double>& k) {
    constexpr double most = 1 - tiny;
    const double c1 = std::clamp(k[2], -most, most);
    const double s1 = std::sqrt(1 - c1 * c1);
    const Vec2 input = unit({k[3], s1});
    const Vec2 output = unit({k[1], s1});
    const double wanted_c3 = c1 * input.x * output.x - k[0] * input.y * output.y;
    const double c3 = std::clamp(wanted_c3, -most, most);
    const double below = std::sqrt(1 - c3 * c3) * output.y;
    const auto arc = [](double cosine) { return std::acos(std::min(std::abs(cosine), 1 - tiny * tiny)); };
    return {(c1 * input.x - c3 * output.x) / below,
            s1 * input.y / below,
            {arc(c1), arc(input.x), arc(c3), arc(output.x)},
            std::max(std::abs(k[2]), std::abs(wanted_c3)) - most};
}

} // namespace

Bounds::Bounds(const FunctionTask& task, Interval inputs, bool sensible)
    : space_(task.linkage), inputs_(inputs), crank_(task.require.input_crank),
      most_cosine_(std::cos(task.require.min_transmission.value_or(sensible ? usual_transmission : 0))),
      most_log_ratio_(std::log(task.require.max_ratio.value_or(sensible ? usual_ratio : infinity))),
      most_length_(task.linkage == Space::Spatial
                       ? infinity
                       : task.require.max_length.value_or(infinity) /
                             (task.linkage == Space::Planar ? task.ground_length.value_or(1) : task.radius)) {
}

std::array<double, Bounds::count> Bounds::excesses(const Parameters<double>& k, double input_zero) const {
    const Outline outline = space_ == Space::Planar ? planar_outline(k) : spherical_outline(k);
    const double low = input_zero + inputs_.low;
    const double high = input_zero + inputs_.high;
    const auto passes = [&](double angle) { return crank_ || wrap_from(angle, low) <= high; };
    // Far out, only the logarithm keeps an excess from drowning everything else.
    const auto transmission = [&](double cosine_of_input) {
        return std::asinh(std::abs(outline.mean + outline.swing * cosine_of_input) - most_cosine_);
    };
    std::array<double, count> excess{outline.unreal,
                                     transmission(passes(0) ? 1 : std::max(std::cos(low), std::cos(high))),
                                     transmission(passes(pi) ? -1 : std::min(std::cos(low), std::cos(high)))};
    std::size_t next = 3;
    for (std::size_t i = 1; i < outline.sizes.size(); ++i) {
        excess[next++] = std::max(std::log(outline.sizes[i] / most_length_), -1.0);
        for (std::size_t j = 0; j < i; ++j) {
            excess[next++] =
                std::max(std::abs(std::log(outline.sizes[i] / outline.sizes[j])) - most_log_ratio_, -1.0);
        }
    }
    return excess;
}

} // namespace lw
