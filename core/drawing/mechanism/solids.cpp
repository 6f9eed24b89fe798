#include "core/drawing/mechanism/solids.h"

#include "core/drawing/outlines.h"

#include <array>

namespace lw {
namespace {

constexpr Vec2 light{-0.55, 0.83};

/// A round surface is shaded in bands, each narrower, lighter and nearer to the light than the last.
struct Band {
    double width;
    double shift;
    double lightness;
};

constexpr std::array bands{Band{1, 0, -0.35}, Band{0.74, 0.1, 0}, Band{0.26, 0.36, 0.32}};

Colour shade(Colour colour, double lightness) {
    return mix(colour, Colour::rgb(lightness < 0 ? 0x000000 : 0xFFFFFF), std::abs(lightness));
}

} // namespace

void Solids::add_bar(std::span<const Vec3> points, double radius, Colour colour) {
    constexpr std::size_t steps_per_piece = 3;
    const double size = stage_.px(radius);
    const auto tangent = [&](std::size_t i) {
        return unit(project_.along(points[std::min(i + 1, points.size() - 1)] - points[i > 0 ? i - 1 : 0]));
    };
    for (std::size_t first = 0; first + 1 < points.size(); first += steps_per_piece) {
        const std::size_t last = std::min(first + steps_per_piece, points.size() - 1);
        Item item{project_.nearness(0.5 * (points[first] + points[last])), {}};
        double overlap = 0; // each band reaches a little further, and so hides the seam of the one under it
        for (const Band& band : bands) {
            overlap += stage_.px(0.6);
            Polyline line;
            for (std::size_t i = first; i <= last; ++i) {
                const Vec2 across = perp(tangent(i));
                line.push_back(project_(points[i]) + band.shift * size * dot(across, light) * across);
            }
            line.front() += (first > 0 ? -overlap : 0) * tangent(first);
            line.back() += (last + 1 < points.size() ? overlap : 0) * tangent(last);
            item.shapes.push_back(
                {path_through(line), {shade(colour, band.lightness), 2 * size * band.width}});
        }
        items_.push_back(std::move(item));
    }
}

void Solids::add_bar(const Vec3& from, const Vec3& to, double radius, Colour colour) {
    const int steps = 3 * static_cast<int>(std::clamp(std::ceil(norm(to - from) / stage_.px(45)), 1.0, 12.0));
    std::vector<Vec3> points;
    for (int i = 0; i <= steps; ++i) {
        points.push_back(from + (static_cast<double>(i) / steps) * (to - from));
    }
    if (norm(project_.along(to - from)) > stage_.px(0.5)) {
        add_bar(points, radius, colour);
    }
}

void Solids::add_ball(const Vec3& centre, double radius, Colour colour) {
    Item item{project_.nearness(centre) + stage_.px(2 * radius), {}};
    for (const Band& band : bands) {
        item.shapes.push_back({Circle{project_(centre) + band.shift * stage_.px(radius) * light,
                                      (band.width + (1 - band.width) * 0.25) * stage_.px(radius)},
                               {.fill = shade(colour, band.lightness)}});
    }
    items_.push_back(std::move(item));
}

void Solids::add_cylinder(const Vec3& from, const Vec3& to, double radius, Colour colour) {
    constexpr int sides = 24;
    const double size = stage_.px(radius);
    const bool to_is_nearer = project_.nearness(to) > project_.nearness(from);
    const Vec2 near = project_(to_is_nearer ? to : from);
    const Vec2 far = project_(to_is_nearer ? from : to);
    const Vec2 along = unit(near - far);
    const double roundness = std::abs(project_.nearness(unit(to - from)));
    const auto rim = [&](Vec2 centre, double angle) {
        return centre + size * (roundness * std::cos(angle) * along + std::sin(angle) * perp(along));
    };

    Item item{project_.nearness(0.5 * (from + to)) + size, {}};
    for (const Band& band : bands) {
        // The strip of the mantle between two lines along it.
        const double middle = band.shift * dot(perp(along), light);
        const Interval angles{pi - std::asin(std::min(middle + band.width, 1.0)),
                              pi - std::asin(std::max(middle - band.width, -1.0))};
        Polyline strip;
        for (int i = 0; i <= sides / 2; ++i) {
            strip.push_back(rim(far, angles.at(2.0 * i / sides)));
        }
        strip.insert(strip.end(), {rim(near, angles.high), rim(near, angles.low)});
        item.shapes.push_back({path_through(strip, true), {.fill = shade(colour, band.lightness)}});
    }
    Polyline cap;
    for (int i = 0; i < sides; ++i) {
        cap.push_back(rim(near, full_turn * i / sides));
    }
    item.shapes.push_back(
        {path_through(cap, true), stage_.solid(shade(colour, 0.2), shade(colour, bands[0].lightness))});
    items_.push_back(std::move(item));
}

void Solids::add_translucent_sphere(const Sphere& sphere, const Style& style) {
    items_.push_back(
        {project_.nearness(sphere.centre), {{Circle{project_(sphere.centre), sphere.radius}, style}}});
}

void Solids::add_line(const Vec3& from, const Vec3& to, const Style& style) {
    items_.push_back({std::min(project_.nearness(from), project_.nearness(to)),
                      {{path_through(std::array{project_(from), project_(to)}), style}}});
}

void Solids::paint() {
    std::stable_sort(items_.begin(), items_.end(),
                     [](const Item& a, const Item& b) { return a.nearness < b.nearness; });
    for (Item& item : items_) {
        for (Shape& shape : item.shapes) {
            stage_.add(std::move(shape));
        }
    }
    items_.clear();
}

} // namespace lw
