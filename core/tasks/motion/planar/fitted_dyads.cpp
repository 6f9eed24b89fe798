#include "core/tasks/motion/planar/fitted_dyads.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/geometry/polygons.h"
#include "core/math/optimise/least_squares.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/motion/planar/planar_motion.h"

namespace lw {

namespace {

Polyline seen_from_body(Vec2 fixed, std::span<const Pose2> poses) {
    Polyline points;
    points.reserve(poses.size());
    for (const Pose2& pose : poses) {
        points.push_back(pose.to_body(fixed));
    }
    return points;
}

/// The centre of the circle that fits the points' squared distances best.
std::optional<Vec2> centre_of(const Polyline& points) {
    const Vec2 mean = centroid(points);
    Vec2 along_x;
    Vec2 along_y;
    Vec2 right;
    for (const Vec2 point : points) {
        const Vec2 p = point - mean;
        along_x += p.x * p;
        along_y += p.y * p;
        right += (squared_norm(p) / 2) * p;
    }
    const double determinant = cross(along_x, along_y);
    return determinant > tolerance::same * along_x.x * along_y.y
               ? std::optional(mean + Vec2{cross(right, along_y), cross(along_x, right)} / determinant)
               : std::nullopt;
}

RRDyad crank_on(Vec2 fixed, Vec2 moving, std::span<const Pose2> poses) {
    double sum = 0;
    for (const Pose2& pose : poses) {
        sum += distance(pose.to_world(moving), fixed);
    }
    return {fixed, moving, sum / static_cast<double>(poses.size())};
}

/// Of the same type, with its pins moved, and its length or its line fitted to them.
Dyad moved(const Dyad& dyad, std::span<const double> by, std::span<const Pose2> poses, double size) {
    const Vec2 fixed = pivot(dyad, DyadEnd::Fixed).value_or(Vec2{}) + size * Vec2{by[0], by[1]};
    const Vec2 moving = pivot(dyad, DyadEnd::Moving).value_or(Vec2{}) + size * Vec2{by[2], by[3]};
    if (std::holds_alternative<PRDyad>(dyad)) {
        return PRDyad{fit_line(positions_of(moving, poses), {1, 0}), moving};
    }
    return std::holds_alternative<RPDyad>(dyad)
               ? Dyad(RPDyad{fixed, fit_line(seen_from_body(fixed, poses), {1, 0})})
               : crank_on(fixed, moving, poses);
}

/// A dyad, and the sliders on each of its pins.
std::vector<Dyad> with_sliders(const Dyad& dyad) {
    std::vector<Dyad> types{dyad};
    if (const auto* link = std::get_if<RRDyad>(&dyad)) {
        types.insert(types.end(), {PRDyad{{}, link->moving}, RPDyad{link->fixed, {}}});
    }
    return types;
}

} // namespace

std::vector<Dyad> fitted_dyads(const PoseSet& poses) {
    constexpr std::size_t most_poses = 24;
    constexpr std::size_t most_dyads = 6;
    const std::vector<std::size_t> taken = well_spread<Pose2>(poses.distinct, most_poses, poses.size);
    const std::vector<Pose2> support = items_at(poses.distinct, taken);
    std::vector<Dyad> starts =
        five_pose_dyads(items_at(support, well_spread<Pose2>(support, 5, poses.size)), poses.size).dyads;
    starts.resize(std::min(starts.size(), most_dyads));
    Random random(5);
    for (const Dyad& dyad : scattered_dyads(support, poses.size, {}, 6, random)) {
        starts.push_back(dyad);
    }

    const TaskFrame frame = TaskFrame::of_origins(support, poses.size);
    std::vector<MeasuredDyad> found;
    for (const Dyad& start : starts) {
        for (const Dyad& typed :
             std::holds_alternative<PPDyad>(start) ? std::vector<Dyad>{} : with_sliders(start)) {
            const auto departures = [&](std::span<const double> by, std::span<double> out) {
                const Dyad dyad = moved(typed, by, support, poses.size);
                for (std::size_t i = 0; i < support.size(); ++i) {
                    out[i] = std::sqrt(poses.importance[taken[i]].weight.value_or(1)) *
                             departure(dyad, support[i]) / poses.size;
                }
            };
            const Dyad fitted =
                moved(typed, fit_by_differences(departures, support.size(), std::vector<double>(4), 12),
                      support, poses.size);
            // As a root it gets the type that it has come to, and its length from all the poses.
            if (const std::optional<Dyad> dyad =
                    dyad_of(frame.root_of(fitted), frame, poses.distinct, poses.size)) {
                found.push_back({*dyad, dyad_error(*dyad, support, poses.size)});
            }
        }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const MeasuredDyad& a, const MeasuredDyad& b) { return a.error < b.error; });
    std::vector<Dyad> dyads;
    for (const MeasuredDyad& next : found) {
        if (dyads.size() < most_dyads && std::none_of(dyads.begin(), dyads.end(), [&](const Dyad& known) {
                return chord(frame.root_of(known), frame.root_of(next.dyad)) < 0.1;
            })) {
            dyads.push_back(next.dyad);
        }
    }
    return dyads;
}

Vec3 point_in(const PivotRegion& region, bool on_sphere, Random& random) {
    constexpr int most_tries = 30;
    std::array<Interval, 3> box;
    for (const Vec3& given : region) {
        const Vec3 corner = on_sphere ? unit(given) : given;
        box[0].include(corner.x);
        box[1].include(corner.y);
        box[2].include(corner.z);
    }
    Vec3 point;
    for (int tries = 0; tries < most_tries && (tries == 0 || !region_holds(region, point, on_sphere));
         ++tries) {
        point = {box[0].at(random.between(0, 1)), box[1].at(random.between(0, 1)),
                 box[2].at(random.between(0, 1))};
    }
    return on_sphere ? unit(point) : point;
}

Dyad crank_from(DyadEnd end, Vec2 pin, std::span<const Pose2> poses, double size, const Requirements& require,
                Random& random) {
    const bool fixed = end == DyadEnd::Fixed;
    const PivotRegion& region = fixed ? require.moving_region : require.fixed_region;
    const Vec2 here = (fixed ? seen_from_body(pin, poses) : positions_of(pin, poses)).front();
    const double reach = std::min(require.max_length.value_or(infinity), 10 * size);
    Vec2 other;
    for (int trial = 0; trial < 30; ++trial) {
        other = here + reach * random.between(0.1, 1) * direction(random.between(0, full_turn));
        if (region.empty() || region_holds(region, in_plane(other), false)) {
            break;
        }
    }
    return fixed ? crank_on(pin, other, poses) : crank_on(other, pin, poses);
}

std::vector<Dyad> scattered_dyads(std::span<const Pose2> poses, double size, const Requirements& require,
                                  std::size_t count, Random& random) {
    const Vec2 centre = mean_origin(poses);
    const double reach = std::min(require.max_length.value_or(infinity), 10 * size);
    std::vector<Dyad> dyads;
    for (std::size_t trial = 0; dyads.size() < count && trial < 10 * count; ++trial) {
        if (trial % 3 == 0 && poses.size() >= 5) {
            const std::vector<Dyad> exact = five_pose_dyads(some_of(poses, 5, random), size).dyads;
            dyads.insert(dyads.end(), exact.begin(),
                         exact.begin() + std::min<std::ptrdiff_t>(std::ssize(exact), 4));
            continue;
        }
        const bool fixed = require.fixed_region.empty() == require.moving_region.empty()
                               ? random.between(0, 1) < 0.5
                               : require.moving_region.empty();
        const PivotRegion& region = fixed ? require.fixed_region : require.moving_region;
        const double out = reach * std::pow(random.between(0.1, 1), 2);
        const Vec2 pin = region.empty()
                             ? (fixed ? centre : Vec2{}) + out * direction(random.between(0, full_turn))
                             : flat(point_in(region, false, random));
        const Polyline path = fixed ? seen_from_body(pin, poses) : positions_of(pin, poses);
        const std::optional<Vec2> other =
            poses.size() > 2 ? centre_of(path)
                             : lerp(path[0], path[1], 0.5) + random.between(-2, 2) * perp(path[1] - path[0]);
        if (other && distance(*other, path.front()) < 3 * reach) {
            dyads.emplace_back(fixed ? crank_on(pin, *other, poses) : crank_on(*other, pin, poses));
        } else {
            dyads.push_back(fixed ? Dyad(RPDyad{pin, fit_line(path, {1, 0})})
                                  : PRDyad{fit_line(path, {1, 0}), pin});
        }
    }
    return dyads;
}

} // namespace lw
