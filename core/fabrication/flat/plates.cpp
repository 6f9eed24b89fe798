#include "core/fabrication/flat/plates.h"

#include "core/drawing/outlines.h"
#include "core/text/tr.h"

#include <algorithm>

namespace lw {
namespace {

constexpr int circle_sides = 128;

/// Gives a polygon back the arcs of these circles, which uniting has made into chords.
Path with_arcs(const Polyline& ring, const std::vector<Circle>& circles) {
    const double sag = 2.5 * (1 - std::cos(pi / circle_sides));
    const auto circle_under = [&](std::size_t edge) -> const Circle* {
        const auto found = std::ranges::find_if(circles, [&](const Circle& circle) {
            return std::ranges::all_of(std::array{ring[edge], ring[edge + 1]},
                                       [&](Vec2 point) {
                                           return std::abs(distance(point, circle.centre) / circle.radius -
                                                           1) < sag;
                                       }) &&
                   distance(ring[edge], ring[edge + 1]) < 2 * circle.radius * full_turn / circle_sides;
        });
        return found != circles.end() ? &*found : nullptr;
    };
    const double tiny = 1e-6 * norm(bounds_of(ring).size());
    Path path{{}, true};
    for (std::size_t edge = 0; edge + 1 < ring.size();) {
        const Circle* circle = circle_under(edge);
        const Vec2 start = ring[edge];
        double sweep = 0;
        do { // NOLINT(cppcoreguidelines-avoid-do-while)
            if (circle != nullptr) {
                sweep += wrap_near(angle_of(ring[edge + 1] - circle->centre) -
                                   angle_of(ring[edge] - circle->centre));
            }
            ++edge;
        } while (circle != nullptr && edge + 1 < ring.size() && circle_under(edge) == circle &&
                 std::abs(sweep) < pi);
        if (distance(start, ring[edge]) > tiny) {
            path.vertices.push_back({start, std::tan(sweep / 4)});
        }
    }
    return path;
}

void outline_slabs(Plate& plate, const Slabs& slabs, double growth) {
    if (slabs.size() == 1) {
        plate.outline = rounded_hull(slabs.front().corners, slabs.front().radius + growth);
        return;
    }
    std::vector<RoundedPolygon> shapes;
    std::vector<Circle> circles;
    for (const Slab& slab : slabs) {
        shapes.push_back({slab.corners, slab.radius + growth});
        for (std::size_t i = 0; i < slab.corners.size() && shapes.back().radius > 0; ++i) {
            circles.push_back({slab.corners[i], shapes.back().radius});
        }
    }
    const Region region = united(shapes, circle_sides).at(0); // its arms join them all
    plate.outline = with_arcs(region.outline, circles);
    for (const Polyline& window : region.holes) {
        if (Path path = with_arcs(window, circles); path.vertices.size() > 2) {
            plate.cutouts.push_back(std::move(path));
        }
    }
}

Path path_of(const Slot& slot, double radius) {
    const Vec2 start = slot.line.front();
    const Vec2 end = slot.line.back();
    if (slot.sweep < 1e-6) {
        return rounded_hull({start, end}, radius);
    }
    const double bulge = std::tan(slot.sweep / 4);
    const Vec2 centre = circle_of_edge({start, bulge}, end).centre;
    const auto edge = [&](Vec2 point, double side) { return point + side * radius * unit(point - centre); };
    return {{{edge(start, 1), bulge}, {edge(end, 1), 1}, {edge(end, -1), -bulge}, {edge(start, -1), 1}},
            true};
}

} // namespace

Plate plate_of(const Piece& piece, const PartSizes& sizes, const Pose2& frame) {
    const double growth = sizes.kerf / 2;
    Plate plate{.outline = {}, .thickness = sizes.thickness};
    if (!piece.teeth) {
        outline_slabs(plate, piece.slabs, growth);
    } else if (const Teeth& teeth = *piece.teeth; teeth.form == Teeth::Form::Ring) {
        plate.outline = rounded_hull({teeth.frame.position},
                                     teeth.pitch_radius() + teeth.dedendum() + sizes.link_width + growth);
        plate.cutouts = {toothed_outline(teeth, sizes)};
    } else {
        plate.outline = toothed_outline(teeth, sizes);
    }
    for (const Slot& slot : piece.guides) {
        plate.cutouts.push_back(path_of(slot, slot.radius - growth));
    }
    for (const Hole& hole : piece.holes) {
        if (hole.is_cut) {
            plate.holes.push_back({frame.to_body(hole.centre), sizes.hole_radius() - growth});
        }
    }
    plate.outline = moved(std::move(plate.outline), frame.inverse());
    for (Path& slot : plate.cutouts) {
        slot = moved(std::move(slot), frame.inverse());
    }
    return plate;
}

Pose2 lying_flat(const Piece& piece) {
    if (piece.teeth) {
        return piece.teeth->frame;
    }
    if (piece.kind == PieceKind::Block) {
        const Polyline& corners = piece.slabs.front().corners;
        return {piece.holes.front().centre, angle_of(corners[0] - corners[1])};
    }
    for (const Slot& slot : piece.guides) {
        if (slot.line.size() == 2) {
            return {slot.line[0], angle_of(slot.line[1] - slot.line[0])};
        }
    }
    Pose2 frame{piece.holes.front().centre};
    double longest = 0;
    for (const Hole& from : piece.holes) {
        for (const Hole& to : piece.holes) {
            if (distance(from.centre, to.centre) > longest) {
                longest = distance(from.centre, to.centre);
                frame = {from.centre, angle_of(to.centre - from.centre)};
            }
        }
    }
    return frame;
}

std::optional<std::string> broken_wall(const Piece& piece, const PartSizes& sizes) {
    std::vector<Slot> openings;
    for (const Hole& hole : piece.holes) {
        if (hole.is_cut) {
            openings.push_back({{hole.centre, hole.centre}, sizes.hole_radius()});
        }
    }
    openings.insert(openings.end(), piece.guides.begin(), piece.guides.end());
    const auto overlap = [](const Slot& a, const Slot& b) {
        double least = infinity;
        for (std::size_t i = 1; i < a.line.size(); ++i) {
            for (std::size_t j = 1; j < b.line.size(); ++j) {
                least =
                    std::min(least, segment_distance({a.line[i - 1], a.line[i]}, {b.line[j - 1], b.line[j]}));
            }
        }
        return least < a.radius + b.radius;
    };
    const auto kind = [](const Slot& opening) {
        return opening.surround.empty() ? tr("a hole") : tr("a slot");
    };
    for (auto a = openings.begin(); a != openings.end(); ++a) {
        for (auto b = a + 1; b != openings.end(); ++b) {
            if (overlap(*a, *b)) {
                return tr("In the {} part, {} overlaps {}: choose a narrower link or pin, or change the part "
                          "in CAD.",
                          piece.name, kind(*a), kind(*b));
            }
        }
    }
    return std::nullopt;
}

} // namespace lw
