#pragma once

#include "core/families/dyad_chain/dyad_plan.h"
#include "core/math/geometry/planar_screws.h"

namespace lw {

/// How a link stands, and how it moves for each unit of the input.
template <class Real>
struct LinkState {
    Displacement2<Real> place{};
    Screw2<Real> twist{};
};

/// A dyad's first two joints at a posture. Each `gauge` is the wrench that measures one joint's rate alone.
template <class Real>
struct DyadScrews {
    Screw2<Real> first;
    Screw2<Real> middle;
    Screw2<Real> first_gauge;
    Screw2<Real> middle_gauge;
};

/// Places one dyad in closed form, on the side on which it is assembled.
class DyadClosure {
public:
    /// With its joints and any slider's axis as assembled.
    DyadClosure(const PlannedDyad& dyad, const std::array<Vec2, 3>& points, Vec2 axis)
        : dyad_(dyad), first_(points[0]), middle_(points[1]), last_(points[2]), axis_(axis),
          near_(distance(first_, middle_)), far_(distance(last_, middle_)),
          side_(std::copysign(1.0, dyad.kind == DyadKind::RRR   ? cross(last_ - first_, middle_ - first_)
                                   : dyad.kind == DyadKind::RRP ? dot(middle_ - first_, axis)
                                                                : dot(last_ - first_, axis))) {}

    const PlannedDyad& dyad() const { return dyad_; }

    /// Returns the squared sine of the transmission angle, which is negative where the dyad cannot close.
    template <class Real>
    Real place(LinkState<Real>* links) const {
        using std::abs, std::sqrt;
        using Point = Point2<Real>;
        const Displacement2<Real>& base = links[dyad_.links[3]].place;
        Displacement2<Real>& near = links[dyad_.links[1]].place;
        Displacement2<Real>& far = links[dyad_.links[2]].place;
        const Point from = links[dyad_.links[0]].place(first_);
        const auto hang = [](Vec2 pin, const Point& at, Vec2 arm, const Point& reach) {
            return Displacement2<Real>::taking(pin, at, turned_back(reach, Point(arm / squared_norm(arm))));
        };
        if (dyad_.kind == DyadKind::RRP) {
            const Point along = turned(Point(axis_), base.turn);
            const Point off = turned_back(from - base(middle_), along);
            const Real square = Real(1) - off.y * off.y * Real(1 / (near_ * near_));
            far = {base.turn, base.shift + (off.x + Real(side_ * near_) * sqrt(abs(square))) * along};
            near = hang(first_, from, middle_ - first_, far(middle_) - from);
            return square;
        }
        const Point to = base(last_);
        const Point span = to - from;
        const Real span_square = dot(span, span);
        const Real inverse = Real(1) / span_square;
        if (dyad_.kind == DyadKind::RPR) {
            const double offset = cross(axis_, last_ - first_);
            const Real along = span_square - Real(offset * offset);
            const Point turn = turned_back(
                turned_back(inverse * span, {Real(side_) * sqrt(abs(along)), Real(offset)}), Point(axis_));
            near = Displacement2<Real>::taking(first_, from, turn);
            far = Displacement2<Real>::taking(last_, to, turn);
            return along * inverse;
        }
        const Real cosine = (Real(near_ * near_ + far_ * far_) - span_square) * Real(0.5 / (near_ * far_));
        const Real square = Real(1) - cosine * cosine;
        const Point reach = turned(inverse * span, {Real(near_ * near_) - Real(near_ * far_) * cosine,
                                                    Real(side_ * near_ * far_) * sqrt(abs(square))});
        near = hang(first_, from, middle_ - first_, reach);
        far = hang(last_, to, middle_ - last_, reach - span);
        return square;
    }

    /// Gives its two links their twists, once they are placed.
    template <class Real>
    DyadScrews<Real> move(LinkState<Real>* links) const {
        using JointScrew = Screw2<Real>;
        const auto screw_at = [&](std::size_t link, Vec2 point, bool slides) {
            const Displacement2<Real>& place = links[dyad_.links[link]].place;
            return slides ? JointScrew{Real(0), turned(Point2<Real>(axis_), place.turn)}
                          : JointScrew::turning_about(place(point));
        };
        const JointScrew first = screw_at(1, first_, false);
        const JointScrew middle = screw_at(1, middle_, dyad_.kind == DyadKind::RPR);
        const JointScrew last = screw_at(2, last_, dyad_.kind == DyadKind::RRP);
        const JointScrew gauge = reciprocal(middle, last);
        const Real scale = Real(1) / power(gauge, first);
        const DyadScrews<Real> screws{first, middle, scale * gauge, scale * reciprocal(last, first)};
        const JointScrew across = links[dyad_.links[3]].twist - links[dyad_.links[0]].twist;
        links[dyad_.links[1]].twist = links[dyad_.links[0]].twist + power(screws.first_gauge, across) * first;
        links[dyad_.links[2]].twist =
            links[dyad_.links[1]].twist + power(screws.middle_gauge, across) * middle;
        return screws;
    }

private:
    PlannedDyad dyad_;
    Vec2 first_;
    Vec2 middle_;
    Vec2 last_;
    Vec2 axis_;
    double near_; ///< The lengths of its two links.
    double far_;
    double side_;
};

template <class Real>
LinkState<Real> crank_state(Vec2 pivot, const Point2<Real>& turn) {
    return {Displacement2<Real>::taking(pivot, pivot, turn), Screw2<Real>::turning_about(pivot)};
}

} // namespace lw
