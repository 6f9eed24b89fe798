#pragma once

#include "core/drawing/stage.h"

namespace lw {

/// Shaded solids, projected and painted from far to near. They stay plain shapes, so they need no graphics
/// card and export as vectors. Radii are in pixels.
class Solids {
public:
    Solids(Stage& stage, const Projector& project) : stage_(stage), project_(project) {}

    /// A round bar along a line of points. Each few of its steps are sorted on their own.
    void add_bar(std::span<const Vec3> points, double radius, Colour colour);
    void add_bar(const Vec3& from, const Vec3& to, double radius, Colour colour);

    void add_ball(const Vec3& centre, double radius, Colour colour);
    void add_cylinder(const Vec3& from, const Vec3& to, double radius, Colour colour);

    /// A sphere, whose radius is a length. It veils what lies on its far side.
    void add_translucent_sphere(const Sphere& sphere, const Style& style);

    void add_line(const Vec3& from, const Vec3& to, const Style& style);

    /// Shapes that are sorted together, as if they lay at this point.
    void add(const Vec3& point, std::vector<Shape> shapes) {
        items_.push_back({project_.nearness(point), std::move(shapes)});
    }

    /// Adds them all to the stage's present layer.
    void paint();

private:
    struct Item {
        double nearness;
        std::vector<Shape> shapes;
    };

    Stage& stage_;
    Projector project_;
    std::vector<Item> items_;
};

} // namespace lw
