#pragma once

#include "core/drawing/plots/plot.h"

namespace lw {

/// What a workspace does when its task's points are handled on a chart. Values are in the chart's units.
class ChartPoints {
public:
    ChartPoints() = default;
    ChartPoints(const ChartPoints&) = delete;
    ChartPoints& operator=(const ChartPoints&) = delete;
    virtual ~ChartPoints() = default;

    virtual std::optional<std::size_t> selected() const = 0;
    virtual void select(std::size_t point) = 0;
    virtual void move(Quantity chart, std::size_t point, Vec2 to) = 0;
    virtual void add(Quantity chart, Vec2 at) = 0;
    virtual void weigh(std::size_t point, double factor) = 0;
};

} // namespace lw
