#pragma once

#include "core/drawing/stage.h"

#include <array>

namespace lw {

/// All that lies within `radius` of a line.
struct Capsule {
    Segment line;
    double radius = 0;
};

/// Draws aligned dimensions, each at the best place that is still free.
///
/// A dimension's line and figure never touch another's line or figure, and no extension line crosses a
/// figure. Where it can, it also keeps off the links and labels.
class Dimensioner {
public:
    Dimensioner(Stage& stage, const Box& field) : stage_(stage), field_(field) {}

    /// Something better left uncovered.
    void avoid(const Capsule& thing) { things_.push_back(thing); }

    /// Text, which no figure may cover.
    void avoid_text(const Capsule& text) { labels_.push_back(text); }

    /// Nothing is drawn if there is no free place, or the points are too close on paper to show their
    /// distance.
    void add(Vec2 from, Vec2 to, const std::string& figure);

private:
    struct Placement {
        Segment line; ///< Reaching under the figure, if that stands outside.
        Segment arrows;
        std::array<Segment, 2> extensions;
        Capsule figure;
    };

    Placement placed(Vec2 from, Vec2 to, double offset, double along, double figure_width) const;
    double cost_beside(const Placement& mine, const Placement& other) const;
    double cost(const Placement& mine) const;
    void draw(const Placement& placement, const std::string& figure);

    Stage& stage_;
    Box field_;
    std::vector<Capsule> things_;
    std::vector<Capsule> labels_;
    std::vector<Placement> placed_;
};

} // namespace lw
