#include "core/fabrication/room/swept_shape.h"

#include "core/math/optimise/line_search.h"

#include <algorithm>
#include <utility>

namespace lw {
namespace {

Vec2 corner_at(const Slab& slab, std::size_t corner, const Posture& posture) {
    return posture.place_of(corner == 1 ? slab.far_link.value_or(slab.link) : slab.link,
                            slab.corners[corner]);
}

double box_gap(const Box& a, const Box& b) {
    return std::max({a.x.low - b.x.high, b.x.low - a.x.high, a.y.low - b.y.high, b.y.low - a.y.high});
}

/// A thread keeps its buffers, so that measuring allocates nothing.
struct PlacedSlabs {
    std::vector<Polyline> corners;
    std::vector<Box> boxes;

    void place(const Slabs& slabs, const Posture& posture) {
        corners.resize(std::max(corners.size(), slabs.size()));
        boxes.assign(slabs.size(), {});
        for (std::size_t i = 0; i < slabs.size(); ++i) {
            corners[i].resize(slabs[i].corners.size());
            for (std::size_t k = 0; k < corners[i].size(); ++k) {
                boxes[i].include(corners[i][k] = corner_at(slabs[i], k, posture));
            }
            boxes[i] = boxes[i].widened(slabs[i].radius);
        }
    }
};

/// A sample beside which the gap may be smaller still.
struct Dip {
    std::size_t sample;
    double floor;
};

/// `gaps` is infinite at the samples that were skipped, and `step` bounds the change from one to the next.
std::vector<Dip> dips_in(const std::vector<double>& gaps, const auto& step) {
    std::vector<Dip> dips;
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        const std::size_t before = std::max<std::size_t>(i, 1) - 1;
        const std::size_t after = std::min(i + 1, gaps.size() - 1);
        if (gaps[i] < infinity && gaps[i] <= std::min(gaps[before], gaps[after])) {
            const double most = std::max(step(before, i), step(i, after));
            const double rise = std::max(gaps[before], gaps[after]) - gaps[i];
            dips.push_back({i, gaps[i] - (before == i || after == i ? most : std::min(most, 2 * rise))});
        }
    }
    std::ranges::stable_sort(dips, {}, &Dip::floor);
    return dips;
}

} // namespace

Polyline corners_at(const Slab& slab, const Posture& posture) {
    Polyline corners(slab.corners.size());
    for (std::size_t i = 0; i < corners.size(); ++i) {
        corners[i] = corner_at(slab, i, posture);
    }
    return corners;
}

Gap gap_at(const Slabs& first, const Slabs& second, const Posture& posture) {
    thread_local PlacedSlabs own;
    thread_local PlacedSlabs other;
    own.place(first, posture);
    other.place(second, posture);
    Gap least;
    for (std::size_t i = 0; i < first.size(); ++i) {
        for (std::size_t j = 0; j < second.size(); ++j) {
            if (box_gap(own.boxes[i], other.boxes[j]) < least.distance) {
                const Gap gap = gap_between(own.corners[i], other.corners[j]);
                if (const double apart = gap.distance - first[i].radius - second[j].radius;
                    apart < least.distance) {
                    least = {apart, gap.point - first[i].radius * gap.normal, gap.normal};
                }
            }
        }
    }
    return least;
}

SweptShape::SweptShape(const Motion& motion, Slabs slabs) : motion_(&motion), slabs_(std::move(slabs)) {
    constexpr double arc_over_chord = 1.05;
    const std::vector<Posture>& samples = motion.shown_run().samples;
    travel_.resize(samples.size());
    for (const Slab& slab : slabs_) {
        Box box;
        for (std::size_t corner = 0; corner < slab.corners.size(); ++corner) {
            Vec2 last = corner_at(slab, corner, samples.front());
            for (std::size_t i = 0; i < samples.size(); ++i) {
                const Vec2 point = corner_at(slab, corner, samples[i]);
                travel_[i] = std::max(travel_[i], squared_norm(point - std::exchange(last, point)));
                box.include(point);
            }
        }
        box_.include(box.widened(slab.radius));
    }
    box_ = box_.widened(std::sqrt(std::ranges::max(travel_)) / 2);
    for (std::size_t i = 1; i < travel_.size(); ++i) {
        travel_[i] = travel_[i - 1] + arc_over_chord * std::sqrt(travel_[i]);
    }
}

Approach SweptShape::nearest_to(const SweptShape& other, Interval wanted) const {
    constexpr std::size_t most_dips = 6;
    if (slabs_.empty() || other.slabs_.empty() || box_gap(box_, other.box_) > wanted.high) {
        return {};
    }
    const std::vector<Posture>& samples = motion_->shown_run().samples;
    const std::size_t last = samples.size() - 1;
    const auto travel = [&](std::size_t from, std::size_t to) {
        return travel_[to] - travel_[from] + other.travel_[to] - other.travel_[from];
    };
    Approach best;
    const auto measure = [&](const Posture& posture) {
        const Gap gap = gap_at(slabs_, other.slabs_, posture);
        best = gap.distance < best.gap.distance ? Approach{gap, posture.input} : best;
        return gap.distance;
    };
    const auto to_beat = [&] {
        return best.gap.distance < wanted.low ? -infinity : std::min(best.gap.distance, wanted.high);
    };

    std::vector<double> gaps(samples.size(), infinity);
    for (std::size_t i = 0; i <= last;) {
        const std::size_t from = i++;
        gaps[from] = measure(samples[from]);
        while (i <= last && gaps[from] - travel(from, std::min(i + 1, last)) > to_beat()) {
            ++i;
        }
    }
    const std::vector<Dip> dips = dips_in(gaps, travel);
    for (std::size_t i = 0; i < std::min(dips.size(), most_dips) && dips[i].floor < to_beat(); ++i) {
        const std::size_t sample = dips[i].sample;
        const Interval around{samples[std::max<std::size_t>(sample, 1) - 1].input,
                              samples[std::min(sample + 1, last)].input};
        if (around.length() > 0) {
            minimise_within([&](double input) { return measure(motion_->at(input)); }, around,
                            samples[sample].input);
        }
    }
    return best;
}

double SweptShape::reach(Vec2 origin, Vec2 along) const {
    double farthest = -infinity;
    for (const Posture& posture : motion_->shown_run().samples) {
        for (const Slab& slab : slabs_) {
            for (std::size_t corner = 0; corner < slab.corners.size(); ++corner) {
                farthest =
                    std::max(farthest, dot(corner_at(slab, corner, posture) - origin, along) + slab.radius);
            }
        }
    }
    return farthest;
}

std::vector<Region> SweptShape::area() const {
    constexpr std::size_t most_shapes = 500;
    constexpr int sides = 24;
    const std::vector<Posture>& samples = motion_->shown_run().samples;
    const std::size_t stride =
        1 + samples.size() / std::clamp<std::size_t>(most_shapes / (slabs_.size() + 1), 24, 100);
    std::vector<RoundedPolygon> shapes;
    for (const Slab& slab : slabs_) {
        for (std::size_t i = 0; i < samples.size(); i += stride) {
            Polyline both;
            for (std::size_t corner = 0; corner < slab.corners.size(); ++corner) {
                both.insert(both.end(),
                            {corner_at(slab, corner, samples[i]),
                             corner_at(slab, corner, samples[std::min(i + stride, samples.size() - 1)])});
            }
            shapes.push_back({convex_hull(std::move(both)), slab.radius});
        }
    }
    return united(shapes, sides);
}

} // namespace lw
