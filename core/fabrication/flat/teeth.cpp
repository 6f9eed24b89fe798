#include "core/fabrication/flat/teeth.h"

#include "core/drawing/outlines.h"
#include "core/math/geometry/angles.h"

#include <algorithm>
#include <cmath>

namespace lw {
namespace {

constexpr int fewest_teeth = 18; // which need no undercut
constexpr int most_teeth = 400;
constexpr int least_ring_excess_teeth = 10; // or the tips would foul each other

/// How far each flank is moved out of the material.
double flank_offset(const Teeth& teeth, const PartSizes& sizes) {
    return sizes.kerf / 2 - std::clamp(sizes.running_clearance / 4, 0.02 * teeth.module, 0.12 * teeth.module);
}

/// Of the arc from one point through a second to a third.
double bulge_through(Vec2 from, Vec2 middle, Vec2 to) {
    return std::tan(std::atan2(cross(middle - from, to - middle), dot(middle - from, to - middle)) / 2);
}

/// Each flank is three arcs, which leave the involute by less than a thousandth of the module.
Path involute_wheel(const Teeth& teeth, Interval radii, double offset) {
    constexpr int steps = 6;
    const double base = teeth.pitch_radius() * std::cos(pressure_angle);
    const auto roll_at = [&](double radius) {
        return std::sqrt(std::max(std::pow(radius / base, 2) - 1, 0.0));
    };
    const double at_base = pi / (2 * teeth.count) + std::tan(pressure_angle) - pressure_angle + offset / base;
    Polyline flank; // from the root to the tip, clockwise of the tooth's middle
    for (int step = 0; step <= steps; ++step) {
        const double roll = std::lerp(roll_at(radii.low), roll_at(radii.high), 1.0 * step / steps);
        flank.push_back(base * std::hypot(1.0, roll) * direction(roll - std::atan(roll) - at_base));
    }
    std::vector<Vertex> tooth;
    if (radii.low < base * (1 - 1e-6)) {
        tooth.push_back({radii.low * unit(flank.front())});
    }
    for (int step = 0; step < steps; step += 2) {
        tooth.push_back({flank[step], bulge_through(flank[step], flank[step + 1], flank[step + 2])});
    }
    tooth.push_back({flank.back(), std::tan(-angle_of(flank.back()) / 2)});
    const double root_bulge = std::tan((full_turn / teeth.count + 2 * angle_of(flank.front())) / 4);
    for (std::size_t i = tooth.size(); i-- > 0;) {
        tooth.push_back({{tooth[i].point.x, -tooth[i].point.y}, i > 0 ? tooth[i - 1].bulge : root_bulge});
    }
    Path outline{{}, true};
    for (int i = 0; i < teeth.count; ++i) {
        std::ranges::copy(moved({tooth}, {{}, full_turn * i / teeth.count}).vertices,
                          std::back_inserter(outline.vertices));
    }
    return outline;
}

Path rack_outline(const Teeth& teeth, const PartSizes& sizes) {
    const double pitch = pi * teeth.module;
    const double root = sizes.kerf / 2 - teeth.dedendum();
    const double tip = sizes.kerf / 2 + teeth.module;
    const auto half_width = [&](double y) {
        return pitch / 4 + flank_offset(teeth, sizes) / std::cos(pressure_angle) -
               y * std::tan(pressure_angle);
    };
    const double first = std::floor(teeth.run.low / pitch);
    const double last = std::ceil(teeth.run.high / pitch);
    const double back = root - sizes.kerf - sizes.link_width;
    Polyline corners{
        {first * pitch, root}, {first * pitch, back}, {last * pitch, back}, {last * pitch, root}};
    for (int tooth = 0; tooth < last - first; ++tooth) {
        const double middle = (last - tooth - 0.5) * pitch;
        corners.insert(corners.end(), {{middle + half_width(root), root},
                                       {middle + half_width(tip), tip},
                                       {middle - half_width(tip), tip},
                                       {middle - half_width(root), root}});
    }
    return path_through(corners, true);
}

/// Of the smaller wheel and of the larger: the fewest from `least` on that give the ratio best.
std::optional<std::array<int, 2>> counts_for(double ratio, int least, int least_excess) {
    std::optional<std::array<int, 2>> best;
    double least_miss = infinity;
    for (int small = least; small * ratio < most_teeth + 0.5 && least_miss > 1e-7; ++small) {
        const int large = static_cast<int>(std::lround(small * ratio));
        // More teeth are worth it only for a much better ratio.
        if (const double miss = std::abs(large / (small * ratio) - 1);
            large - small >= least_excess && (miss < 1e-7 || (small <= 3 * least && miss < least_miss / 2))) {
            least_miss = miss;
            best = {small, large};
        }
    }
    return best;
}

} // namespace

std::optional<std::array<Teeth, 2>> teeth_for(const Mesh& mesh, const PartSizes& sizes) {
    const bool has_rack = mesh.kind == MeshKind::Rack;
    const bool has_ring = mesh.kind == MeshKind::Internal;
    const std::size_t pinion = has_rack || mesh.wheels[0].pitch.radius <= mesh.wheels[1].pitch.radius ? 0 : 1;
    const Circle& small = mesh.wheels[pinion].pitch;
    const Circle& large = mesh.wheels[1 - pinion].pitch;
    // The module is at most half a link's width, unless the wheel is far larger than its links.
    const int least = static_cast<int>(
        std::clamp(std::ceil(4 * small.radius / sizes.link_width), 1.0 * fewest_teeth, 2.0 * fewest_teeth));
    const std::optional<std::array<int, 2>> counts =
        has_rack ? std::array{least, 0}
                 : counts_for(large.radius / small.radius, least, has_ring ? least_ring_excess_teeth : 0);
    if (!counts) {
        return std::nullopt;
    }
    const auto [few, many] = *counts;
    const double apart = distance(small.centre, large.centre);
    const double module = has_rack ? 2 * small.radius / few : 2 * apart / (many + (has_ring ? -few : few));
    const double toward = angle_of(large.centre - small.centre) + (has_ring ? pi : 0);

    std::array<Teeth, 2> teeth;
    teeth[pinion] = {Teeth::Form::Wheel, few, module, {small.centre, toward}};
    if (has_rack) {
        teeth[1] = {Teeth::Form::Rack, 0, module, {large.centre, toward + pi / 2}};
    } else if (has_ring) {
        // A longer tooth would reach under the pinion's base circle.
        const double radius = module * many / 2;
        const double least_radius =
            std::hypot(radius * std::cos(pressure_angle), apart * std::sin(pressure_angle));
        teeth[1 - pinion] = {Teeth::Form::Ring,
                             many,
                             module,
                             {large.centre, toward},
                             std::min(0.8, (radius - least_radius) / module)};
    } else {
        teeth[1 - pinion] = {Teeth::Form::Wheel, many, module, {large.centre, toward + pi + pi / many}};
    }
    const bool holds_pin =
        teeth[pinion].pitch_radius() - teeth[pinion].dedendum() > 1.2 * sizes.hole_radius();
    return holds_pin ? std::optional(teeth) : std::nullopt;
}

Path toothed_outline(const Teeth& teeth, const PartSizes& sizes) {
    const double radius = teeth.pitch_radius();
    const double tip = teeth.addendum * teeth.module + sizes.kerf / 2;
    const double root = teeth.dedendum() - sizes.kerf / 2;
    const double offset = flank_offset(teeth, sizes);
    return moved(teeth.form == Teeth::Form::Rack ? rack_outline(teeth, sizes)
                 : teeth.form == Teeth::Form::Ring
                     ? involute_wheel(teeth, {radius - tip, radius + root}, -offset)
                     : involute_wheel(teeth, {radius - root, radius + tip}, offset),
                 teeth.frame);
}

} // namespace lw
