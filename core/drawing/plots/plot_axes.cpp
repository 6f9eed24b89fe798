#include "core/drawing/plots/plot_axes.h"

#include "core/drawing/grid.h"

#include <algorithm>

namespace lw {
namespace {

void fit_axis(Axis& axis, Interval values, double most_steps) {
    const double largest = std::max(std::abs(values.low), std::abs(values.high));
    if (values.empty() || largest < 1e-7) {
        values = {-1, 1};
    } else if (values.length() < 1e-3 * largest) {
        values = values.widened(0.1 * largest);
    }
    double step = round_step_above(values.length() / most_steps);
    if (axis.unit == "°" && step > 10 && step <= 360) {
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

/// A few times the median, for a quantity that has poles.
double height_to_show(const std::vector<Polyline>& lines) {
    std::vector<double> heights{0};
    for (const Polyline& line : lines) {
        std::transform(line.begin(), line.end(), std::back_inserter(heights),
                       [](Vec2 point) { return point.y; });
    }
    std::sort(heights.begin(), heights.end());
    return std::min(heights.back(), 4 * heights[heights.size() / 2]);
}

} // namespace

void fit_axes(Plot& plot, Quantity quantity, const std::optional<Motion>& motion) {
    Interval inputs;
    Interval scaled_over{-infinity, infinity};
    if (motion) {
        const Branch& branch = motion->shown_branch();
        inputs = {readable(branch.inputs.low, motion->input_travel),
                  readable(branch.inputs.high, motion->input_travel)};
        // These grow without bound toward a dead point, and would flatten the rest of the chart.
        if (quantity != Quantity::Output && !branch.dead_points().empty()) {
            scaled_over = inputs.widened(-0.06 * inputs.length());
        }
    }
    Interval values;
    const auto include = [&](Vec2 point, double margin) {
        if (scaled_over.contains(point.x)) {
            values.include(point.y - margin);
            values.include(point.y + margin);
        }
    };
    for (const std::vector<Polyline>* lines : {&plot.lines, &plot.other_lines}) {
        for (const Polyline& line : *lines) {
            std::for_each(line.begin(), line.end(), [&](Vec2 point) { include(point, 0); });
        }
    }
    for (const BandPoint& point : plot.band) {
        include(point.at, point.half_width);
    }
    if (plot.marks_are_the_task) {
        for (const PlotMark& mark : plot.marks) {
            inputs.include(mark.at.x);
            values.include(mark.at.y);
        }
        // There must be room to add a point beyond the others.
        inputs = inputs.empty() ? Interval{0, 90}
                                : inputs.widened(inputs.length() > 0 ? 0.04 * inputs.length() : 30);
        values = values.empty() ? Interval{0, 90}
                                : values.widened(values.length() > 0 ? 0.04 * values.length() : 30);
    }
    if (quantity == Quantity::Margin || quantity == Quantity::Clearance ||
        (quantity == Quantity::Error && values.low > 0)) {
        values.include(0);
    }
    if (quantity == Quantity::Advantage) {
        values = {0, height_to_show(plot.lines)};
    }
    // Finer steps waste less of a chart that is worked in.
    const double most_steps = plot.marks_are_the_task ? 6 : 4;
    fit_axis(plot.x, inputs, most_steps);
    fit_axis(plot.y, quantity == Quantity::Transmission ? Interval{0, 90} : values, most_steps);
}

std::optional<double> interpolated(const Plot& plot, double x) {
    for (const Polyline& line : plot.lines) {
        // The errors at the poses follow the input, which may fall.
        const double sense = !line.empty() && line.back().x < line.front().x ? -1 : 1;
        if (!line.empty() &&
            Interval{sense * line.front().x, sense * line.back().x}.widened(1e-9).contains(sense * x)) {
            const auto after = std::partition_point(line.begin(), line.end() - 1,
                                                    [&](Vec2 point) { return sense * point.x < sense * x; });
            const Vec2 before = after == line.begin() ? *after : *(after - 1);
            return std::lerp(before.y, after->y,
                             Interval{sense * before.x, sense * after->x}.fraction_of(sense * x));
        }
    }
    return std::nullopt;
}

} // namespace lw
