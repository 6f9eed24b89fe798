#include "core/drawing/plots.h"

#include "core/drawing/grid.h"

#include <fmt/format.h>

namespace lw {
namespace {

void fit_axis(Axis& axis, Interval values) {
    constexpr double most_steps = 4;
    const double largest = std::max(std::abs(values.low), std::abs(values.high));
    if (values.empty() || largest < 1e-9) {
        values = {-1, 1};
    } else if (values.length() < 1e-3 * largest) {
        values = values.widened(0.1 * largest);
    }
    double step = round_step_above(values.length() / most_steps);
    if (axis.unit == "°" && step > 10) {
        step = 15;
        for (const double larger : {30, 45, 90, 180, 360}) {
            step = values.length() / step > most_steps + 1e-6 ? larger : step;
        }
    }
    const double first = std::floor(values.low / step + 1e-6);
    const double last = std::max(first + 1, std::ceil(values.high / step - 1e-6));
    axis.range = {first * step, last * step};
    axis.steps = static_cast<int>(last - first);
}

Axis y_axis(Quantity quantity, Travel input, Travel output, Unit unit) {
    const auto base = [&](Travel travel) { return travel == Travel::Turn ? "rad" : symbol(unit); };
    switch (quantity) {
    case Quantity::Output:
        return {"Output", std::string(output == Travel::Turn ? "°" : symbol(unit))};
    case Quantity::Transmission:
        return {"Transmission angle", "°"};
    case Quantity::Velocity:
        return {"Output velocity", fmt::format("{}/{}", base(output), base(input))};
    case Quantity::Acceleration:
        break;
    }
    return {"Output acceleration", fmt::format("{}/{}²", base(output), base(input))};
}

} // namespace

std::string_view quantity_name(Quantity quantity) {
    constexpr std::array<std::string_view, all_quantities.size()> names{"output", "transmission", "velocity",
                                                                        "acceleration"};
    return names[static_cast<std::size_t>(quantity)];
}

double readable(double value, Travel travel) {
    return travel == Travel::Turn ? degrees(value) : value;
}

std::optional<double> value_of(Quantity quantity, const Motion& motion, const Posture& posture) {
    if (quantity == Quantity::Output) {
        // On the same turn as the run's samples, which do not jump.
        const std::vector<Posture>& samples = motion.shown_run().samples;
        const auto near =
            std::partition_point(samples.begin(), samples.end() - 1,
                                 [&](const Posture& sample) { return sample.input < posture.input; });
        return motion.output_travel == Travel::Turn ? degrees(wrap_near(posture.output, near->output))
                                                    : posture.output;
    }
    if (quantity == Quantity::Transmission) {
        return degrees(posture.transmission.value);
    }
    if (!posture.rates) {
        return std::nullopt;
    }
    return quantity == Quantity::Velocity ? posture.rates->velocity : posture.rates->acceleration;
}

Plot plot_of(Quantity quantity, const Study& study) {
    const Unit unit = study.design.unit;
    if (!study.motion) {
        return {{"Input", "°"}, y_axis(quantity, Travel::Turn, Travel::Turn, unit)};
    }
    const Motion& motion = *study.motion;
    const Branch& branch = motion.shown_branch();
    Plot plot{{"Input", std::string(motion.input_travel == Travel::Turn ? "°" : symbol(unit))},
              y_axis(quantity, motion.input_travel, motion.output_travel, unit)};

    constexpr std::array symbols{"φ", "μ", "φ′", "φ″"};
    plot.symbol = symbols[static_cast<std::size_t>(quantity)];

    // Rates grow without bound toward a dead point, and would flatten the rest of the chart.
    const bool is_rate = quantity == Quantity::Velocity || quantity == Quantity::Acceleration;
    const Interval scaled_over =
        branch.inputs.widened(is_rate && !branch.closed() ? -0.06 * branch.inputs.length() : 0);
    Interval values;
    bool open = false;
    for (const Posture& posture : motion.shown_run().samples) {
        const std::optional<double> value = value_of(quantity, motion, posture);
        if (value && !open) {
            plot.lines.emplace_back();
        }
        open = value.has_value();
        if (value) {
            plot.lines.back().push_back({readable(posture.input, motion.input_travel), *value});
        }
        if (value && scaled_over.contains(posture.input)) {
            values.include(*value);
        }
    }
    for (const PoseMark& mark : pose_marks(study)) {
        if (const std::optional<double> value = value_of(quantity, motion, motion.at(mark.input));
            value && mark.reached) {
            plot.marks.push_back({readable(mark.input, motion.input_travel), *value});
        }
    }
    if (quantity == Quantity::Transmission) {
        plot.limit = degrees(study.design.transmission_limit);
        plot.y.range = {0, 90};
        plot.y.steps = 3;
    } else {
        fit_axis(plot.y, values);
    }
    fit_axis(plot.x, {readable(branch.inputs.low, motion.input_travel),
                      readable(branch.inputs.high, motion.input_travel)});
    return plot;
}

} // namespace lw
