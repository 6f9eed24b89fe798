#pragma once

#include "core/drawing/camera.h"
#include "core/drawing/palette.h"

namespace lw {

/// What part of the plane is seen, on how many pixels. Pixels count from the top left, y downward.
struct Viewport {
    Vec2 centre;
    double pixel = 1; ///< The model length of one pixel.
    Vec2 size{800, 600};

    /// Shows all of `box`, with `margin` pixels to spare on every side.
    static Viewport fitting(const Box& box, Vec2 size, double margin) {
        if (box.empty()) {
            return {{}, 1, size};
        }
        const auto needed = [&](double length, double pixels) {
            return length / std::max(pixels - 2 * margin, pixels / 3);
        };
        const double pixel = std::max(needed(box.size().x, size.x), needed(box.size().y, size.y));
        return {box.centre(), pixel > 0 ? pixel : 1, size};
    }

    Box window() const { return Box::around(centre, pixel * size / 2); }
    Vec2 to_model(Vec2 at) const { return centre + pixel * Vec2{at.x - size.x / 2, size.y / 2 - at.y}; }
    Vec2 to_pixels(Vec2 point) const {
        return size / 2 + Vec2{point.x - centre.x, centre.y - point.y} / pixel;
    }

    bool operator==(const Viewport&) const = default;
};

struct Overlays {
    bool picture = true;
    bool grid = true;
    bool loci = true; ///< Burmester curves, circles of sliders, and the dyads that are not in use.
    bool aids = true; ///< Regions, tolerances, joint forces and magnified errors, which need their legend.
    bool poles = false;
    bool screws = false;
    bool ghosts = false; ///< The linkage at each pose.
    bool coupler_curve = true;
    bool branches = true; ///< The other assembly, the other branches' curves, and which poses are reached.
    bool transmission = true;
    bool pinned = true;
    bool cognates = false;
    bool inflection_circle = false;
    bool stationary_cubic = false;
    bool dials = true;
    bool velocities = false;
    bool accelerations = false;
    bool instant_centres = false;
    bool centrodes = false;
    bool forces = true; ///< Loads, and what they cause in the joints.
    bool swept_area = true;
    bool whole_motion = false; ///< An animation goes on beyond the working range.

    bool operator==(const Overlays&) const = default;
};

struct View {
    Viewport viewport;
    Palette palette = light_palette;
    Overlays overlays{};
    Camera camera{};         ///< The front view, for what lies in a plane.
    double symbol_scale = 1; ///< Of links, pins and text, which keep their size on screen at any zoom.

    bool operator==(const View&) const = default;
};

} // namespace lw
