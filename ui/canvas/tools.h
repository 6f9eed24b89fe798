#pragma once

#include "core/study/design.h"

#include <QString>

#include <functional>

/// What a workspace offers on the canvas. The canvas knows these, and nothing of poses or pivots.
namespace lw {

struct Pointer {
    Vec2 at;
    Viewport viewport;
    bool snaps = false;
    Camera camera{};

    /// On the grid, or without snapping rounded to a tenth of a pixel or so, which keeps numbers short.
    Vec2 snapped() const { return {snapped_length(at.x), snapped_length(at.y)}; }
    double snapped_length(double length) const;
    double snapped_angle(double angle) const;

    Vec3 snapped(const Vec3& point) const {
        return {snapped_length(point.x), snapped_length(point.y), snapped_length(point.z)};
    }

    /// The point under the pointer that is as near to the eye as `level`.
    Vec3 level_with(const Vec3& level) const { return Projector(camera).level_with(level, at); }

    /// The direction from a sphere's centre to its point under the pointer, on the same side as `like`; from
    /// outside it, to its outline.
    Vec3 direction_on(const Sphere& sphere, const Vec3& like) const;

    bool is_near(Vec2 point, double pixels) const { return distance(point, at) <= pixels * viewport.pixel; }
};

using Move = std::function<void(Design&, const Pointer&)>;

/// A point that can be dragged.
struct Handle {
    Vec2 at;
    QString name; ///< Of the undo step.
    QString tip;
    Move move;
    std::function<void()> select{};
    bool selected = false;
    Vec2 extent{}; ///< It can be taken from `at` − `extent` to `at` + `extent`.
};

/// A number that is written on the canvas, and can be typed over there.
struct CanvasDimension {
    Vec2 at;
    double value = 0;
    std::function<void(double)> set;
};

/// In which a tool works.
enum class Views { Plane, Space, Both };

/// Puts something new where the designer clicks.
struct Tool {
    QString name;
    QString icon;
    QString shortcut;
    QString tip;
    /// Edits the document, and returns what dragging on from the click does, if anything.
    std::function<Move(const Pointer&)> place{};
    std::function<void(Stage&, const Pointer&)> preview{};
    std::function<void()> taken_up{};
    bool starts_on_handles = false; ///< Else pressing on a handle drags it, as it does without a tool.
    Views views = Views::Plane;
    bool is_stroke = false;  ///< It draws a new task in one drag, so the view follows what comes of that.
    bool needs_drag = false; ///< A click alone does nothing.

    /// A tool of the toolbar is kept until Esc. Any other is one step of a command.
    bool stays_in_hand() const { return !shortcut.isEmpty(); }
    bool works_on(bool in_space) const { return views != (in_space ? Views::Plane : Views::Space); }
};

} // namespace lw
