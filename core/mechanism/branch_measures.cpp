#include "core/mechanism/branch_measures.h"

#include "core/math/geometry/angles.h"
#include "core/math/tolerances.h"

namespace lw {

double least_transmission(const BranchLayout& layout, const Branch& branch, Travel travel, Interval inputs,
                          const OfInput& sine) {
    const bool turns = travel == Travel::Turn;
    for (const double change_point : branch.change_points) {
        if (inputs.contains(turns ? wrap_from(change_point, inputs.low) : change_point)) {
            return 0;
        }
    }
    double least = std::min(std::abs(sine(inputs.low)), std::abs(sine(inputs.high)));
    if (layout.extreme_input) {
        const double first = turns ? wrap_from(*layout.extreme_input, inputs.low, pi) : *layout.extreme_input;
        for (const double extreme : {first, turns ? first + pi : first}) {
            least = inputs.contains(extreme) ? std::min(least, std::abs(sine(extreme))) : least;
        }
    }
    return least < tolerance::singular ? 0 : std::asin(std::min(least, 1.0));
}

double mean_over(Interval inputs, const OfInput& value) {
    // Two-point Gauss panels, which stay clear of the singular postures at round inputs.
    constexpr int panels = 24;
    const double node = 0.5 / std::sqrt(3.0);
    double sum = 0;
    for (int panel = 0; panel < panels; ++panel) {
        sum +=
            value(inputs.at((panel + 0.5 - node) / panels)) + value(inputs.at((panel + 0.5 + node) / panels));
    }
    return sum / (2 * panels);
}

std::optional<Rates> rates_past_change_points(const Branch& branch, double input, double scale,
                                              const std::function<std::optional<Rates>(double)>& plain) {
    const double width = 4e-3 * scale;
    const double period = branch.inputs.length();
    for (const double change_point : branch.change_points) {
        const double gap =
            branch.closed() ? wrap_from(input - change_point, -period / 2, period) : input - change_point;
        if (std::abs(gap) >= width) {
            continue;
        }
        // The cubic through two postures on either side.
        constexpr std::array nodes{-2.0, -1.0, 1.0, 2.0};
        Rates sum;
        for (const double node : nodes) {
            const std::optional<Rates> rates = plain(input - gap + node * width);
            if (!rates) {
                return std::nullopt;
            }
            double weight = 1;
            for (const double other : nodes) {
                weight *= other == node ? 1 : (gap / width - other) / (node - other);
            }
            sum = {sum.velocity + weight * rates->velocity, sum.acceleration + weight * rates->acceleration,
                   sum.tracer_velocity + weight * rates->tracer_velocity,
                   sum.tracer_acceleration + weight * rates->tracer_acceleration};
        }
        return sum;
    }
    return plain(input);
}

Grashof grashof_of(const std::vector<Branch>& branches) {
    if (!branches.front().change_points.empty()) {
        return Grashof::ChangePoint;
    }
    return branches.back().circuit > 0 ? Grashof::Yes : Grashof::No;
}

double evenly_along(const Branch& branch, double fraction) {
    return branch.inputs.at(branch.closed() ? fraction : (1 - std::cos(pi * fraction)) / 2);
}

} // namespace lw
