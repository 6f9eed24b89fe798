#include "core/tasks/path/laps.h"

#include "core/math/geometry/space.h"
#include "core/math/interval.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace lw {
namespace {

/// Points at least so far apart, which leaves out a recording's jitter and bounds the work.
std::vector<std::size_t> thinned(std::span<const Vec3> points, double spacing) {
    std::vector<std::size_t> kept{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (distance(points[i], points[kept.back()]) >= spacing) {
            kept.push_back(i);
        }
    }
    return kept;
}

/// The first lap as a closed polygon, on which later points are found.
class FirstLap {
public:
    explicit FirstLap(std::vector<Vec3> corners) : corners_(std::move(corners)) {
        corners_.push_back(corners_.front());
        for (std::size_t i = 1; i < corners_.size(); ++i) {
            along_.push_back(along_.back() + distance(corners_[i - 1], corners_[i]));
        }
    }

    double length() const { return along_.back(); }

    struct Foot {
        double along = 0;      ///< It grows by `length` in each lap.
        double gap = infinity; ///< Beyond what the polygon's own coarseness explains.
    };

    /// The nearest place in a stretch. Where the lap crosses itself, that keeps to the right strand.
    Foot nearest(const Vec3& point, Interval stretch) const {
        constexpr double bulge = 0.1; // of a curve over its chord
        double lap_start = length() * std::floor(stretch.low / length());
        auto side = static_cast<std::size_t>(
            std::upper_bound(along_.begin() + 1, along_.end() - 1, stretch.low - lap_start) - along_.begin() -
            1);
        Foot best;
        double least = infinity;
        while (lap_start + along_[side] <= stretch.high) {
            const Vec3 foot = nearest_on_segment(corners_[side], corners_[side + 1], point);
            if (distance(foot, point) < least) {
                least = distance(foot, point);
                best = {lap_start + along_[side] + distance(corners_[side], foot),
                        least - bulge * (along_[side + 1] - along_[side])};
            }
            if (++side + 1 == corners_.size()) {
                side = 0;
                lap_start += length();
            }
        }
        return best;
    }

private:
    std::vector<Vec3> corners_;
    std::vector<double> along_{0};
};

/// The laps of every point, if all of them keep within `near` of this lap and move on along it.
std::optional<std::vector<double>> follow_round(std::span<const Vec3> points, const FirstLap& lap,
                                                double near) {
    std::vector<double> laps{0};
    double farthest = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double step = distance(points[i - 1], points[i]);
        const double back = std::min(near, lap.length() / 8);
        const FirstLap::Foot foot =
            lap.nearest(points[i], {farthest - back, farthest + std::min(2 * step + near, lap.length() / 2)});
        if (foot.gap > near) {
            return std::nullopt;
        }
        farthest = std::max(farthest, foot.along);
        laps.push_back(foot.along / lap.length());
    }
    return laps;
}

} // namespace

std::vector<double> laps_along(std::span<const Vec3> points, bool closed) {
    constexpr std::size_t least_corners = 8;
    constexpr int most_tries = 6;
    const double size = spread(points);
    const double near = 0.15 * size;
    if (points.size() <= least_corners || !(size > 0)) {
        return {};
    }
    const std::vector<std::size_t> kept = thinned(points, size / 20);
    const auto corner = [&](std::size_t k) { return k < kept.size() ? points[kept[k]] : points.back(); };
    const auto gap_after = [&](std::size_t k) {
        return distance(points.front(), nearest_on_segment(corner(k), corner(k + 1), points.front()));
    };
    std::vector<Vec3> corners;
    bool has_left = false;
    int tries = 0;
    for (std::size_t k = 0; k < kept.size() && tries < most_tries; ++k) {
        corners.push_back(corner(k));
        has_left = has_left || distance(corner(k), points.front()) > size;
        const double step = distance(corner(k), corner(k + 1));
        if (!has_left || corners.size() < least_corners || gap_after(k) > near + 0.1 * step ||
            (k + 1 < kept.size() && gap_after(k + 1) < gap_after(k))) {
            continue;
        }
        has_left = false;
        ++tries;
        // The laps may lie side by side, so a corner that is level with the start would only add a kink.
        const bool level = distance(corner(k), points.front()) < 2 * gap_after(k);
        const FirstLap lap({corners.begin(), corners.end() - (level ? 1 : 0)});
        const std::optional<std::vector<double>> laps = follow_round(points, lap, near);
        double beyond = distance(points.front(), corner(k + 1));
        for (std::size_t later = k + 1; later < kept.size(); ++later) {
            beyond += distance(corner(later), corner(later + 1));
        }
        if (const double run_on = laps ? laps->back() - 1 : 0;
            run_on > (closed ? 1e-6 : 0.01) && run_on * lap.length() > 0.6 * (beyond - gap_after(k))) {
            return *laps;
        }
    }
    return {};
}

} // namespace lw
