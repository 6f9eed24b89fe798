#include "core/fabrication/flat/engraving.h"

#include "core/drawing/outlines.h"

#include <algorithm>

namespace lw {
namespace {

/// In link widths.
constexpr std::array type_sizes{0.36, 0.3, 0.24, 0.19, 0.15};

class Engraver {
public:
    Engraver(const Plate& plate, double width) : width_(width), outline_(flatten(plate.outline, width / 50)) {
        std::ranges::transform(plate.holes, std::back_inserter(taken_),
                               [&](const Circle& hole) { return flatten(hole, width / 50); });
        std::ranges::transform(plate.cutouts, std::back_inserter(taken_),
                               [&](const Path& slot) { return flatten(slot, width / 50); });
    }

    /// On the side toward the middle of the plate, if it can be.
    void add_letter(const Hole& hole, double hole_radius) {
        constexpr int ways = 16;
        const Vec2 inward = unit(bounds_of(outline_).centre() - hole.centre);
        add(hole.name, [&](Vec2 half) {
            std::vector<Pose2> places;
            for (int i = 0; i < ways; ++i) {
                const Vec2 way = rotated(inward, full_turn * ((i + 1) >> 1U) * (i % 2 == 0 ? 1 : -1) / ways);
                places.push_back(
                    {hole.centre +
                     (1.1 * hole_radius + std::abs(way.x) * half.x + std::abs(way.y) * half.y) * way});
            }
            return places;
        });
    }

    /// Along one of the longer edges, or else anywhere.
    void add_name(const std::string& name) {
        constexpr std::size_t most_edges = 8;
        constexpr int grid = 8;
        std::vector<Segment> edges;
        for (std::size_t i = 1; i < outline_.size(); ++i) {
            edges.push_back({outline_[i - 1], outline_[i]});
        }
        std::ranges::stable_sort(edges, std::greater{}, [](const Segment& edge) {
            return static_cast<float>(distance(edge.start, edge.end));
        });
        std::erase_if(edges,
                      [&](const Segment& edge) { return distance(edge.start, edge.end) < width_ / 2; });
        edges.resize(std::min(edges.size(), most_edges));
        const Box box = bounds_of(outline_);
        add(name, [&](Vec2 half) {
            std::vector<Pose2> places;
            for (const double inset : {width_ / 2, 1.1 * half.y}) {
                for (const auto& [start, end] : edges) {
                    for (const double along : {0.5, 0.3, 0.7}) {
                        places.push_back({lerp(start, end, along) + inset * perp(unit(end - start)),
                                          wrap_from(angle_of(end - start), -pi / 2 + 1e-6, pi)});
                    }
                }
            }
            for (const double x : {0.5, 0.35, 0.65}) {
                for (int row = 1; row < 2 * grid; ++row) {
                    places.push_back(
                        {{box.x.at(x), box.y.at(0.5 + (row >> 1U) * (row % 2 == 0 ? 0.5 : -0.5) / grid)}});
                }
            }
            return places;
        });
    }

    std::vector<Text> take() {
        if (const Box box = bounds_of(outline_); !left_over_.empty()) {
            texts_.push_back({{box.x.low, box.y.low - 0.25 * width_}, left_over_, 0.3 * width_, Align::Left});
        }
        return std::move(texts_);
    }

private:
    /// `places_for` gives the centres to try for a text of this half size.
    void add(const std::string& content, const auto& places_for) {
        for (const double size : type_sizes) {
            for (const Pose2& place : places_for(size * width_ * Vec2{text_width(content, 0.5), 0.55})) {
                const Text text{place.position, content, size * width_, Align::Centre, place.angle};
                if (Polyline frame = corners_of(text); has_room(frame)) {
                    frame.push_back(frame.front());
                    taken_.push_back(std::move(frame));
                    texts_.push_back(text);
                    return;
                }
            }
        }
        left_over_ += (left_over_.empty() ? "" : " ") + content;
    }

    bool has_room(const Polyline& frame) const {
        const auto is_crossed_by = [&](const Polyline& ring) {
            return std::ranges::adjacent_find(ring, [&](Vec2 from, Vec2 to) {
                       return gap_between(std::array{from, to}, frame).distance <= 0;
                   }) != ring.end();
        };
        return std::ranges::all_of(frame, [&](Vec2 corner) { return polygon_contains(outline_, corner); }) &&
               std::ranges::none_of(taken_,
                                    [&](const Polyline& ring) {
                                        return polygon_contains(ring, frame.front()) || is_crossed_by(ring);
                                    }) &&
               !is_crossed_by(outline_);
    }

    double width_;
    Polyline outline_;
    std::vector<Polyline> taken_; ///< The openings and the texts.
    std::vector<Text> texts_;
    std::string left_over_;
};

} // namespace

std::vector<Text> engravings_of(const Part& part, const PartSizes& sizes) {
    Engraver engraver(part.plate(), sizes.link_width);
    for (const Hole& hole : part.holes) {
        engraver.add_letter(hole, sizes.hole_radius());
    }
    engraver.add_name(part.name);
    return engraver.take();
}

} // namespace lw
