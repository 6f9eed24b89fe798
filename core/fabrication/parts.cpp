#include "core/fabrication/parts.h"

#include "core/drawing/outlines.h"
#include "core/fabrication/part_shapes.h"
#include "core/format/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <utility>

namespace lw {
namespace {

// In link widths.
constexpr double label_height = 0.45;
constexpr double spacing = 0.6;

/// The largest size of a drill or a sheet of stock that is no more than this.
double stock_size_below(double length) {
    const double power = std::pow(10, std::floor(std::log10(length)) - 1);
    double size = 10;
    for (const double tried : {12, 15, 20, 25, 30, 40, 50, 60, 80}) {
        size = tried * power <= length * (1 + 1e-9) ? tried : size;
    }
    return power < 1 ? size / std::round(1 / power) : size * power;
}

void shift(Part& part, Vec2 by) {
    part.outline = moved(std::move(part.outline), {by});
    for (Circle& hole : part.holes) {
        hole.centre += by;
    }
    for (Path& slot : part.guides) {
        slot = moved(std::move(slot), {by});
    }
}

Text label_of(const Part& part, const PartSizes& sizes) {
    const Box box = bounds_of(Shape{part.outline, {}});
    const double size = label_height * sizes.link_width;
    return {{box.x.low, box.y.low - size}, part.name, size, Align::Left};
}

Box room_for(const Part& part, const PartSizes& sizes) {
    Box box = bounds_of(Shape{part.outline, {}});
    box.include(bounds_of(corners_of(label_of(part, sizes))));
    return box.widened(spacing * sizes.link_width / 2);
}

/// In rows, the tallest parts first, on a sheet a little wider than high.
void lay_apart(std::vector<Part>& parts, const PartSizes& sizes) {
    std::vector<Part*> order;
    double area = 0;
    double width = 0;
    for (Part& part : parts) {
        const Vec2 size = room_for(part, sizes).size();
        order.push_back(&part);
        area += size.x * size.y;
        width = std::max(width, size.x);
    }
    width = std::max(width, 1.5 * std::sqrt(area));
    const auto height_of = [&](const Part* part) {
        return static_cast<float>(room_for(*part, sizes).size().y);
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](const Part* a, const Part* b) { return height_of(a) > height_of(b); });
    Vec2 corner;
    double row_height = 0;
    for (Part* part : order) {
        const Box room = room_for(*part, sizes);
        if (corner.x > 0 && corner.x + room.size().x > width) {
            corner = {0, corner.y + std::exchange(row_height, 0)};
        }
        shift(*part, corner - room.low());
        corner.x += room.size().x;
        row_height = std::max(row_height, room.size().y);
    }
}

} // namespace

PartSizes part_sizes(const Mechanism& mechanism, const PartSettings& settings) {
    const double extent = extent_of(mechanism);
    double shortest = extent;
    for (const Link& link : mechanism.links) {
        const Polyline centres = hole_centres(mechanism, link.id, extent / 100);
        for (std::size_t i = 0; i < centres.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                shortest = std::min(shortest, distance(centres[i], centres[j]));
            }
        }
    }
    const double suited = settings.pin_diameter
                              ? std::max(std::min(extent / 10, shortest), 2.5 * *settings.pin_diameter)
                              : std::min(extent / 10, shortest);
    const double width = settings.link_width.value_or(stock_size_below(suited));
    return {width, settings.pin_diameter.value_or(stock_size_below(0.4 * width)), settings.kerf.value_or(0),
            settings.thickness.value_or(stock_size_below(0.25 * width))};
}

std::optional<std::string> part_size_error(const PartSizes& sizes) {
    if (sizes.pin_diameter >= sizes.link_width) {
        return tr("the pin diameter ({}) must be less than the link width ({})",
                  format_number(sizes.pin_diameter), format_number(sizes.link_width));
    }
    if (sizes.kerf >= sizes.pin_diameter) {
        return tr("the kerf ({}) must be less than the pin diameter ({})", format_number(sizes.kerf),
                  format_number(sizes.pin_diameter));
    }
    return std::nullopt;
}

CuttingPlan plan_parts(const Mechanism& mechanism, const PartSizes& sizes) {
    CuttingPlan plan = shape_parts(mechanism, sizes);
    lay_apart(plan.parts, sizes);
    return plan;
}

Drawing parts_drawing(const CuttingPlan& plan, const PartSizes& sizes, Unit unit) {
    constexpr double hairline_millimetres = 0.1;
    const Style cut{Colour::rgb(0x000000), hairline_millimetres / millimetres_in(unit)};
    Drawing drawing{{}, millimetres_in(unit)};
    Layer labels{"labels", {}};
    for (const Part& part : plan.parts) {
        // Inner cuts first, while the part is still held by the sheet.
        const bool is_reserved =
            std::equal(part.name.begin(), part.name.end(), labels.name.begin(), labels.name.end(),
                       [](char own, char lower) { return (own | ' ') == lower; });
        Layer layer{is_reserved ? part.name + " part" : part.name, {}};
        for (const Circle& hole : part.holes) {
            layer.shapes.push_back({hole, cut});
        }
        for (const Path& slot : part.guides) {
            layer.shapes.push_back({slot, cut});
        }
        layer.shapes.push_back({part.outline, cut});
        drawing.layers.push_back(std::move(layer));
        labels.shapes.push_back({label_of(part, sizes), {.fill = Colour::rgb(0x0072B2)}});
        drawing.page.include(room_for(part, sizes));
    }
    drawing.layers.push_back(std::move(labels));
    return drawing;
}

} // namespace lw
