#pragma once

#include "core/drawing/view.h"

namespace lw {

/// A drawing in the making, for one view. Stroke widths and symbol sizes are given in pixels.
class Stage {
public:
    explicit Stage(const View& view);

    const Palette& palette() const { return view_.palette; }
    const Overlays& overlays() const { return view_.overlays; }
    const Camera& camera() const { return view_.camera; }
    const Projector& project() const { return project_; }
    const Viewport& viewport() const { return view_.viewport; }

    /// The model length of so many symbol pixels.
    double px(double pixels) const { return pixels * view_.viewport.pixel * view_.symbol_scale; }

    Style pen(Colour colour, double width, Dash dash = Dash::Solid) const {
        return {colour, px(width), {}, dash};
    }
    Style solid(Colour fill, Colour edge = {}, double width = 1) const { return {edge, px(width), fill}; }

    /// What is added from now on goes into a new layer of this name.
    void begin_layer(std::string name);

    void add(Path path, const Style& style);
    void add(const Circle& circle, const Style& style);
    void add(Text text, Colour colour);
    void add(Shape shape) { drawing_.layers.back().shapes.push_back(std::move(shape)); }

    /// Only what can be seen is kept, so that curves which run to infinity cost nothing.
    void add_line(std::span<const Vec2> points, const Style& style);
    void add_line(Vec2 from, Vec2 to, const Style& style);

    /// Keeps labels off this spot.
    void reserve(Vec2 centre, double radius_pixels);

    /// The same for a spot that gets a label. Other labels stay nearer to their own spots than to this one.
    void reserve_named(Vec2 centre, double radius_pixels);

    /// Finds room for a label of that many pixels beside `anchor`, toward `preferred` if it can, and returns
    /// the label's centre.
    Vec2 place_label(Vec2 anchor, Vec2 size, Vec2 preferred, double gap);

    /// A thin line that ties a label of this size to what it names. It stops `gap` pixels short of that.
    void add_leader(Vec2 anchor, double gap, Vec2 centre, Vec2 size, Colour colour);

    /// Text on a patch of paper, so that lines behind it do not cut through. One that had to give way gets a
    /// leader. Returns its centre.
    Vec2 add_label(Vec2 anchor, const std::string& text, Colour colour, Vec2 preferred, double gap);

    const Drawing& drawing() const { return drawing_; }
    Drawing take() { return std::move(drawing_); }

private:
    View view_;
    Projector project_{view_.camera};
    Drawing drawing_;
    std::vector<Box> taken_;
    std::vector<Vec2> named_;
};

inline constexpr double label_size = 12; ///< Pixels.

} // namespace lw
