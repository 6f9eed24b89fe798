#include "core/fabrication/parts.h"

#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <utility>

namespace lw {
namespace {

// In link widths.
constexpr double block_length = 1.8;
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

/// Where a link has a pin, a block or a traced point, each place once.
Polyline hole_centres(const Mechanism& mechanism, LinkId link, double apart) {
    Polyline centres;
    for (const Vec2 point : mechanism.points_of(link)) {
        if (std::none_of(centres.begin(), centres.end(),
                         [&](Vec2 other) { return distance(point, other) <= apart; })) {
            centres.push_back(point);
        }
    }
    return centres;
}

double extent_of(const Mechanism& mechanism) {
    Box box;
    for (const Joint& joint : mechanism.joints) {
        box.include(flat(joint.point + joint.stroke.low * joint.axis));
        box.include(flat(joint.point + joint.stroke.high * joint.axis));
    }
    for (const Tracer& tracer : mechanism.joints.size() < 4 ? mechanism.tracers : std::vector<Tracer>{}) {
        box.include(flat(tracer.point)); // a sketch's free ends
    }
    return !box.empty() && norm(box.size()) > 0 ? norm(box.size()) : 1;
}

/// A hole or a slot: all that lies within `radius` of a line.
struct Opening {
    Vec2 start;
    Vec2 end;
    double radius = 0;
};

class PartMaker {
public:
    PartMaker(const Mechanism& mechanism, const PartSizes& sizes) : mechanism_(mechanism), sizes_(sizes) {}

    CuttingPlan run() {
        for (const Link& link : mechanism_.links) {
            const bool has_plate = add_plate(link.id);
            add_blocks(link.id, has_plate);
        }
        return std::move(plan_);
    }

private:
    Circle hole_at(Vec2 centre) const { return {centre, (sizes_.pin_diameter - sizes_.kerf) / 2}; }

    bool add_plate(LinkId link) {
        const double half = sizes_.link_width / 2;
        Polyline hull = hole_centres(mechanism_, link, 1e-7 * extent_of(mechanism_));
        std::vector<Opening> openings;
        for (const Vec2 centre : hull) {
            openings.push_back({centre, centre, sizes_.pin_diameter / 2});
        }
        bool is_block = false;
        for (const Joint& joint : mechanism_.joints) {
            is_block = is_block || (joint.type == JointType::Prismatic && joint.second == link);
            if (joint.type == JointType::Prismatic && joint.first == link) {
                const Line guide{flat(joint.point), flat(joint.axis)};
                const Interval run = joint.stroke.widened((block_length / 2 + 0.1) * sizes_.link_width);
                openings.push_back({guide.at(run.low), guide.at(run.high), half});
                for (const double side : {half, -half}) {
                    hull.push_back(guide.at(run.low - half) + side * guide.normal());
                    hull.push_back(guide.at(run.high + half) + side * guide.normal());
                }
            }
        }
        if (hull.empty() || (is_block && hull.size() == 1)) {
            return false;
        }
        const Pose2 flat = lying_flat(openings);
        std::transform(hull.begin(), hull.end(), hull.begin(),
                       [&](Vec2 point) { return flat.to_body(point); });
        Part part{mechanism_.link_name(link), rounded_hull(hull, half + sizes_.kerf / 2)};
        for (const Opening& opening : openings) {
            if (opening.start == opening.end) {
                part.holes.push_back(hole_at(flat.to_body(opening.start)));
            } else {
                part.guides.push_back(rounded_hull({flat.to_body(opening.start), flat.to_body(opening.end)},
                                                   half - sizes_.kerf / 2));
            }
        }
        check_walls(part.name, openings);
        plan_.parts.push_back(std::move(part));
        return true;
    }

    /// The frame whose x axis runs along a slot, or else through the two holes that are farthest apart.
    static Pose2 lying_flat(const std::vector<Opening>& openings) {
        Pose2 frame{openings.front().start};
        double longest = 0;
        for (const Opening& a : openings) {
            if (a.start != a.end) {
                return {a.start, angle_of(a.end - a.start)};
            }
            for (const Opening& b : openings) {
                if (distance(a.start, b.start) > longest) {
                    longest = distance(a.start, b.start);
                    frame = {a.start, angle_of(b.start - a.start)};
                }
            }
        }
        return frame;
    }

    void check_walls(const std::string& name, const std::vector<Opening>& openings) {
        for (auto a = openings.begin(); a != openings.end(); ++a) {
            for (auto b = a + 1; b != openings.end(); ++b) {
                if (segment_distance({a->start, a->end}, {b->start, b->end}) < a->radius + b->radius) {
                    const auto kind = [](const Opening& opening) {
                        return opening.start == opening.end ? tr("a hole") : tr("a slot");
                    };
                    plan_.warnings.push_back(tr("In the {} part, {} overlaps {}: choose a narrower link or "
                                                "pin, or change the part in CAD.",
                                                name, kind(*a), kind(*b)));
                    return;
                }
            }
        }
    }

    void add_blocks(LinkId link, bool has_plate) {
        std::vector<const Joint*> joints;
        for (const Joint& joint : mechanism_.joints) {
            if (joint.type == JointType::Prismatic && joint.second == link) {
                joints.push_back(&joint);
            }
        }
        const std::string& name = mechanism_.link_name(link);
        for (std::size_t i = 0; i < joints.size(); ++i) {
            const Vec2 half =
                (sizes_.link_width * Vec2{block_length, 1} + Vec2{sizes_.kerf, sizes_.kerf}) / 2;
            plan_.parts.push_back(
                {joints.size() > 1 ? fmt::format("{} block {}", name, i + 1) : name + " block",
                 rounded_box({}, half, sizes_.link_width / 10 + sizes_.kerf / 2),
                 {hole_at({})}});
        }
        if (joints.size() > 1) {
            const double between = std::acos(std::min(1.0, std::abs(dot(joints[0]->axis, joints[1]->axis))));
            plan_.warnings.push_back(tr("Fix the {} blocks to each other at {}, so that they cannot turn.",
                                        name, format_angle(between)));
        } else if (!joints.empty() && has_plate) {
            plan_.warnings.push_back(tr("Fix the {0} block to the {0} part, so that it cannot turn.", name));
        }
    }

    const Mechanism& mechanism_;
    PartSizes sizes_;
    CuttingPlan plan_;
};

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
    CuttingPlan plan = PartMaker(mechanism, sizes).run();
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
