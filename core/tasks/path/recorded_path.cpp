#include "core/tasks/path/recorded_path.h"

#include "core/math/optimise/least_squares.h"
#include "core/tasks/path/laps.h"
#include "core/text/tr.h"

#include <algorithm>

namespace lw {
namespace {

std::vector<Vec3> positions_on(const PathTask& path) {
    std::vector<Vec3> positions;
    positions.reserve(path.points.size());
    for (const PathPoint& point : path.points) {
        positions.push_back(point.position);
    }
    return positions;
}

Interval radii_about(const Vec3& centre, std::span<const Vec3> points) {
    Interval radii;
    for (const Vec3& point : points) {
        radii.include(distance(point, centre));
    }
    return radii;
}

/// Nothing unless the sphere fits far better than a plane does, as any flat curve is near a huge sphere.
std::optional<Sphere> fitted_sphere(std::span<const Vec3> points) {
    const Vec3 middle = centroid(points);
    const double size = spread(points);
    Matrix offsets{3};
    std::vector<double> squares;
    for (const Vec3& point : points) {
        const Vec3 offset = (1 / size) * (point - middle);
        offsets.entries.insert(offsets.entries.end(), {offset.x, offset.y, offset.z});
        squares.push_back((dot(offset, offset) - 1) / 2);
    }
    const LinearFit fit = fit_linear(offsets, squares);
    const Vec3 centre = middle + size * Vec3{fit.solution[0], fit.solution[1], fit.solution[2]};
    const Vec3 normal{fit.directions[2][0], fit.directions[2][1], fit.directions[2][2]};
    Interval heights;
    for (const Vec3& point : points) {
        heights.include(dot(point - middle, normal));
    }
    const Interval radii = radii_about(centre, points);
    return fit.rank == 3 && radii.length() < std::min(heights.length() / 5, 0.05 * size)
               ? std::optional(Sphere{centre, radii.middle()})
               : std::nullopt;
}

} // namespace

bool find_surface(PathTask& path, std::vector<std::string>& notes) {
    constexpr double rounding = 0.02; // two decimal places of a unit vector
    const std::vector<Vec3> points = positions_on(path);
    const double height = points.front().z;
    const bool level =
        std::all_of(points.begin(), points.end(), [&](const Vec3& point) { return point.z == height; });
    const Interval radii = radii_about({}, points);
    const std::optional<Sphere> sphere = level ? std::nullopt : fitted_sphere(points);
    const bool plainly_off_centre = sphere && points.size() >= 8 &&
                                    norm(sphere->centre) > 1e-3 * sphere->radius &&
                                    radii.length() > 10 * radii_about(sphere->centre, points).length();
    if (radii.length() < rounding * radii.low && !plainly_off_centre && (!level || height != 0)) {
        path.linkage = PathLinkage::Spherical;
        return true;
    }
    for (PathPoint& point : path.points) {
        point.position = point.position - (sphere ? sphere->centre : Vec3{0, 0, height});
    }
    if (sphere) {
        path.linkage = PathLinkage::Spherical;
        path.radius = sphere->radius;
        notes.push_back(tr("The points lie on a sphere of radius {} about {}. They were moved to put its "
                           "centre at the origin.",
                           format_number(sphere->radius),
                           format_point(sphere->centre, decimals_for(sphere->radius))));
    } else if (level && height != 0) {
        notes.push_back(tr("Every point has z = {}, so the path is planar.", format_number(height)));
    }
    return sphere || level;
}

void close_if_it_returns(PathTask& path, std::vector<std::string>& notes) {
    const std::vector<Vec3> points = positions_on(path);
    double length = 0;
    double longest = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        length += distance(points[i], points[i - 1]);
        longest = std::max(longest, distance(points[i], points[i - 1]));
    }
    path.closed =
        points.size() >= 8 && distance(points.front(), points.back()) < std::min(1.5 * longest, length / 6);
    if (path.closed) {
        notes.push_back(tr("The path ends close to its start, so it was treated as closed."));
    }
}

void take_timing(PathTask& path, std::span<const double> times, double sweep,
                 std::vector<std::string>& notes) {
    const std::vector<Vec3> points = positions_on(path);
    const std::vector<double> laps = laps_along(points, path.closed);
    std::vector<double> lap_starts{times.front()};
    for (std::size_t i = 1; i < laps.size(); ++i) {
        if (const auto next = static_cast<double>(lap_starts.size()); laps[i] >= next) {
            lap_starts.push_back(
                std::lerp(times[i - 1], times[i], Interval{laps[i - 1], laps[i]}.fraction_of(next)));
        }
    }
    const bool cyclic = path.closed || !laps.empty();
    if (lap_starts.size() == 1) {
        // The way back to the start is gone at the mean speed of the steps before and after it.
        const std::size_t last = points.size() - 1;
        const double step = (distance(points[last - 1], points[last]) + distance(points[0], points[1])) / 2;
        double steps_left =
            path.closed && step > 0 ? std::min(distance(points[last], points[0]) / step, 2.0) : 0;
        steps_left = std::abs(steps_left - 1) < 0.3 ? 1 : steps_left; // the samples divide the cycle evenly
        lap_starts.push_back(times[last] + steps_left * (times[last] - times[last - 1]));
    }
    std::size_t lap = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        lap += lap + 2 < lap_starts.size() && times[i] >= lap_starts[lap + 1] ? 1 : 0;
        const double turns =
            static_cast<double>(lap) + (times[i] - lap_starts[lap]) / (lap_starts[lap + 1] - lap_starts[lap]);
        path.points[i].input = turns * (cyclic ? full_turn : sweep);
    }
    notes.push_back(cyclic ? tr("The time column is used as the timing: the crank makes one turn in each "
                                "cycle, at constant speed.")
                           : tr("The time column is used as the timing: the crank turns through {} along "
                                "this open path, at constant speed.",
                                format_angle(sweep)));
}

} // namespace lw
