#include "core/fabrication/layout.h"

#include "core/drawing/outlines.h"
#include "core/fabrication/flat/engraving.h"
#include "core/format/numbers.h"
#include "core/text/errors.h"

#include <algorithm>

namespace lw {
namespace {

struct Footprint {
    const Part* part;
    Polyline hull;
    Pose2 place{};

    Box box() const {
        Box placed;
        std::ranges::for_each(hull, [&](Vec2 point) { placed.include(place.to_world(point)); });
        return placed;
    }
};

/// Upright if it fits so, or else at the angle at which it takes the least room.
void turn_to_fit(Footprint& print, Vec2 room, Vec2 sheet) {
    const Vec2 upright = print.box().size();
    std::optional<double> best;
    double least = infinity;
    for (int angle = 0; angle < 180 && best != 0; ++angle) {
        print.place.angle = radians(angle);
        if (const Vec2 size = print.box().size();
            size.x <= room.x && size.y <= room.y && size.x * size.y < least) {
            least = size.x * size.y;
            best = radians(angle);
        }
    }
    if (!best) {
        throw InputError(
            "parts.sheet_size",
            tr("the sheet ({} × {}) is too small for the part {} ({} × {}) and a margin of {} round it",
               format_number(sheet.x), format_number(sheet.y), print.part->name, format_number(upright.x, 4),
               format_number(upright.y, 4), format_number((sheet.x - room.x) / 2, 3)));
    }
    print.place.angle = *best;
}

struct Sheets {
    Vec2 size;
    std::size_t count = 1;
};

/// In rows, the tallest parts first, and each in the first row that has room. Without a given sheet, on one
/// that is a little wider than high.
Sheets lay_out(std::vector<Footprint>& prints, std::optional<Vec2> sheet, double link_width) {
    const double gap = 0.3 * link_width;
    double area = 0;
    double widest = 0;
    for (Footprint& print : prints) {
        if (sheet) {
            turn_to_fit(print, *sheet - Vec2{2 * gap, 2 * gap}, *sheet);
        }
        const Vec2 size = print.box().widened(gap / 2).size();
        area += size.x * size.y;
        widest = std::max(widest, size.x);
    }
    const Vec2 limit = sheet.value_or(Vec2{std::max(widest, 1.5 * std::sqrt(area)) + 1.001 * gap, infinity});
    std::vector<Footprint*> order;
    std::ranges::transform(prints, std::back_inserter(order), [](Footprint& print) { return &print; });
    std::ranges::stable_sort(order, std::greater{}, [](const Footprint* print) {
        return static_cast<float>(print->box().size().y);
    });

    struct Row {
        std::size_t sheet;
        Vec2 corner; ///< Of the room that is left.
    };
    std::vector<Row> rows;
    std::vector<double> tops;
    Vec2 used{gap, gap};
    for (Footprint* print : order) {
        const Box box = print->box();
        const Vec2 size = box.size() + Vec2{gap, gap};
        auto row =
            std::ranges::find_if(rows, [&](const Row& one) { return one.corner.x + size.x <= limit.x; });
        if (row == rows.end()) {
            const auto index = static_cast<std::size_t>(
                std::ranges::find_if(tops, [&](double top) { return top + size.y <= limit.y; }) -
                tops.begin());
            tops.resize(std::max(tops.size(), index + 1), gap);
            row = rows.insert(row, {index, {gap, tops[index]}});
            tops[index] += size.y;
        }
        print->place.position = row->corner - box.low() + Vec2{static_cast<double>(row->sheet) * limit.x, 0};
        row->corner.x += size.x;
        used = {std::max(used.x, row->corner.x), tops.front()};
    }
    return {sheet.value_or(used), std::max<std::size_t>(tops.size(), 1)};
}

/// What is engraved for a part, in its own frame.
std::vector<Shape> marks_of(const Part& part, const PartSizes& sizes, double hairline) {
    constexpr Colour engraved = Colour::rgb(0x0072B2);
    std::vector<Shape> marks;
    if (part.kind == PartKind::Pin) {
        const Vec2 half = Vec2{part.rod().to.z, sizes.pin_diameter} / 2;
        marks.push_back({rounded_box({{-half.x, 0}}, half, 0), {engraved, hairline}});
        marks.push_back({Text{{0.1 * sizes.link_width, 0}, part.name, 0.3 * sizes.link_width, Align::Left},
                         {.fill = engraved}});
    }
    for (Text& text : part.kind == PartKind::Plate ? engravings_of(part, sizes) : std::vector<Text>{}) {
        marks.push_back({std::move(text), {.fill = engraved}});
    }
    return marks;
}

Shape placed(Shape shape, const Pose2& place) {
    if (auto* text = std::get_if<Text>(&shape.geometry)) {
        text->anchor = place.to_world(text->anchor);
        text->angle += place.angle;
    } else if (auto* circle = std::get_if<Circle>(&shape.geometry)) {
        circle->centre = place.to_world(circle->centre);
    } else {
        shape.geometry = moved(std::get<Path>(std::move(shape.geometry)), place);
    }
    return shape;
}

/// Inner cuts come first, while the part is still held by the sheet.
std::vector<Shape> cuts_of(const Plate& plate, const Style& style) {
    std::vector<Shape> cuts;
    std::ranges::transform(plate.holes, std::back_inserter(cuts), [&](const Circle& hole) {
        return Shape{hole, style};
    });
    std::ranges::transform(plate.cutouts, std::back_inserter(cuts), [&](const Path& slot) {
        return Shape{slot, style};
    });
    cuts.push_back({plate.outline, style});
    return cuts;
}

std::string layer_name(const Part& part) {
    const bool is_reserved = std::ranges::equal(part.name, std::string_view("labels"),
                                                [](char own, char lower) { return (own | ' ') == lower; });
    return part.kind == PartKind::Spacer ? "spacers" : is_reserved ? part.name + " part" : part.name;
}

} // namespace

CuttingDrawing cutting_drawing(const Assembly& assembly, std::optional<Vec2> sheet, Unit unit) {
    const double hairline = 0.1 / millimetres_in(unit);
    std::vector<Footprint> prints;
    std::vector<std::vector<Shape>> marks;
    for (const Part& part : assembly.parts) {
        if (part.kind == PartKind::Bought) {
            continue;
        }
        Polyline points = part.kind == PartKind::Pin
                              ? Polyline{}
                              : flatten(part.plate().outline, 1e-3 * assembly.sizes.link_width);
        for (const Shape& mark : marks.emplace_back(marks_of(part, assembly.sizes, hairline))) {
            const auto* text = std::get_if<Text>(&mark.geometry);
            std::ranges::copy(text != nullptr ? corners_of(*text)
                                              : flatten(std::get<Path>(mark.geometry), infinity),
                              std::back_inserter(points));
        }
        prints.push_back({&part, convex_hull(std::move(points))});
    }
    const Sheets sheets = lay_out(prints, sheet, assembly.sizes.link_width);

    Drawing drawing{{{0, static_cast<double>(sheets.count) * sheets.size.x}, {0, sheets.size.y}},
                    millimetres_in(unit)};
    Layer labels{"labels", {}};
    for (std::size_t i = 0; i < prints.size(); ++i) {
        const Part& part = *prints[i].part;
        const auto lay = [&](const Shape& shape) { return placed(shape, prints[i].place); };
        std::ranges::transform(marks[i], std::back_inserter(labels.shapes), lay);
        if (part.kind != PartKind::Pin) {
            auto layer = std::ranges::find(drawing.layers, layer_name(part), &Layer::name);
            layer =
                layer != drawing.layers.end() ? layer : drawing.layers.insert(layer, {layer_name(part), {}});
            std::ranges::transform(cuts_of(part.plate(), {Colour::rgb(0x000000), hairline}),
                                   std::back_inserter(layer->shapes), lay);
        }
    }
    for (std::size_t i = 1; i < sheets.count; ++i) {
        const double x = static_cast<double>(i) * sheets.size.x;
        labels.shapes.push_back({path_through(std::array{Vec2{x, 0}, Vec2{x, sheets.size.y}}),
                                 {Colour::rgb(0x0072B2), hairline}});
    }
    drawing.layers.push_back(std::move(labels));
    return {std::move(drawing), sheets.count};
}

std::vector<PlacedSolid> solids_apart(const Assembly& assembly, std::optional<Vec2> sheet) {
    std::vector<Footprint> prints;
    std::vector<double> floors;
    for (const Part& part : assembly.parts) {
        if (const std::vector<Vec3> points = extreme_points(part.solid); !points.empty()) {
            Polyline shadow;
            std::ranges::transform(points, std::back_inserter(shadow),
                                   [](const Vec3& point) { return flat(point); });
            prints.push_back({&part, convex_hull(std::move(shadow))});
            floors.push_back(std::ranges::min(points, {}, &Vec3::z).z);
        }
    }
    lay_out(prints, sheet, assembly.sizes.link_width);
    std::vector<PlacedSolid> solids;
    for (std::size_t i = 0; i < prints.size(); ++i) {
        solids.push_back({prints[i].part->full_name(), prints[i].part->solid, in_plane(prints[i].place)});
        solids.back().place.position.z = -floors[i];
    }
    return solids;
}

} // namespace lw
