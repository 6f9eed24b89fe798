#pragma once

#include "core/drawing/drawing.h"
#include "core/math/geometry/space.h"

#include <string>
#include <variant>
#include <vector>

namespace lw {

// Plain data, since the library that writes the solids is built apart from the core.

/// It lies on the xy plane of its frame.
struct Plate {
    Path outline;
    std::vector<Circle> holes{};
    std::vector<Path> cutouts{};
    double thickness = 0;
    Pose3 frame{};
};

struct Rod {
    Vec3 from;
    Vec3 to;
    double radius = 0;
};

/// A bar with a rectangular section, bent round the origin from one direction toward another.
struct Arch {
    Vec3 start;  ///< A unit vector.
    Vec3 normal; ///< Of the plane in which it bends.
    double sweep = 0;
    Interval radii{};
    double width = 0;
};

using Primitive = std::variant<Plate, Rod, Sphere, Arch>;

/// The union of some primitives, without some others.
struct Solid {
    std::vector<Primitive> added{};
    std::vector<Primitive> removed{};
};

struct PlacedSolid {
    std::string name;
    Solid solid;
    Pose3 place{};
};

/// What a STEP or STL file holds.
struct SolidModel {
    std::string name;
    double millimetres_per_unit = 1;
    std::vector<PlacedSolid> solids{};
};

} // namespace lw
