#pragma once

#include "core/families/generator/io_equation.h"
#include "core/tasks/fit/fit_task.h"
#include "core/tasks/sketch/sketch_task.h"

namespace lw {

/// The postures of a candidate, in plain numbers or with their derivatives. Both loops answer the same
/// questions.

template <class Real>
using Unknowns = std::array<Real, shared_unknowns>;

/// Past a dead point it stays small rather than turn complex, and the cosine's penalty leads back.
template <class Real>
Real sine_from(const Real& cosine, int side) {
    using std::sqrt;
    constexpr double least = 1e-5;
    const Real square = Real(1) - cosine * cosine;
    return value_of(square) > least ? static_cast<double>(side) * sqrt(square)
                                    : Real(side * std::sqrt(least));
}

template <class Real>
class PlanarLoop {
public:
    /// Of the coupler: the input joint, and its x axis.
    struct Posture {
        Real x, y;
        Trig<Real> axis;
        Real cosine; ///< Of the transmission angle.
    };

    PlanarLoop(const Candidate& form, const Unknowns<Real>& x)
        : x_(x), follower_(form.follower), side_(form.side) {
        using std::sqrt;
        if (follower_ == Follower::Slider) {
            const Trig<Real> along = trig(x[slot::output_pivot]);
            toward_ = {-along.s, along.c};
            return;
        }
        ground_ = {x[slot::output_pivot] - x[slot::input_pivot],
                   x[slot::output_pivot + 1] - x[slot::input_pivot + 1]};
        length_ = sqrt(ground_.c * ground_.c + ground_.s * ground_.s + Real(1e-12));
        toward_ = {ground_.c / length_, ground_.s / length_};
        const Real& b = x[slot::coupler];
        const Real& c = x[slot::rocker];
        mean_ = (b * b + c * c) / (2.0 * b * c);
        per_square_ = Real(0.5) / (b * c);
    }

    /// The input at which, and half a turn from which, the transmission angle is at an extreme.
    const Trig<Real>& extreme() const { return toward_; }

    Posture at(const Trig<Real>& input) const {
        using std::sqrt;
        const Real u = x_[slot::crank] * input.c;
        const Real v = x_[slot::crank] * input.s;
        Posture posture{x_[slot::input_pivot] + u, x_[slot::input_pivot + 1] + v, {}, {}};
        Real& k = posture.cosine;
        if (follower_ == Follower::Slider) {
            k = (x_[slot::output_pivot + 1] - u * toward_.c - v * toward_.s) / x_[slot::coupler];
            posture.axis = turned_by(toward_, k, -sine_from(k, side_));
            return posture;
        }
        const Trig<Real> span{ground_.c - u, ground_.s - v};
        const Real square = span.c * span.c + span.s * span.s;
        if (follower_ == Follower::Block) {
            const Real inverse = Real(1) / sqrt(square);
            k = x_[slot::rocker] * inverse;
            posture.axis = turned_by(span, sine_from(k, side_) * inverse, -k * inverse);
            return posture;
        }
        k = mean_ - square * per_square_;
        const Real share = x_[slot::rocker] / square;
        posture.axis = turned_by(span, x_[slot::coupler] / square - share * k, share * sine_from(k, side_));
        return posture;
    }

    /// A point of the coupler's frame.
    Vector3<Real> placed(const Posture& posture, const Real& along, const Real& across) const {
        const Trig<Real> arm = turned_by(posture.axis, along, across);
        return {posture.x + arm.c, posture.y + arm.s, {}};
    }

    Vector3<Real> traced(const Posture& posture) const {
        return placed(posture, x_[slot::body], x_[slot::body + 1]);
    }

    /// Only z is used in the plane.
    Vector3<Real> turn_from(const Goal& goal, const Posture& posture) const {
        using std::atan2;
        const Real turn = atan2(posture.axis.s, posture.axis.c) + x_[slot::body + 2];
        return {{}, {}, turn - Real(wrap_near(goal.angle, value_of(turn)))};
    }

    std::vector<Real> links() const {
        if (follower_ == Follower::Rocker) {
            return {length_, x_[slot::crank], x_[slot::coupler], x_[slot::rocker]};
        }
        return {x_[slot::crank], follower_ == Follower::Slider ? x_[slot::coupler] : length_};
    }

    std::vector<Vector3<Real>> fixed_pins() const {
        std::vector<Vector3<Real>> pins{{x_[slot::input_pivot], x_[slot::input_pivot + 1], {}},
                                        {x_[slot::output_pivot], x_[slot::output_pivot + 1], {}}};
        pins.resize(follower_ == Follower::Slider ? 1 : 2);
        return pins;
    }

    /// A point of the coupler's frame, in the body's.
    Vector3<Real> in_body(const Real& along, const Real& across) const {
        const Trig<Real> point =
            turned_by(trig(-x_[slot::body + 2]), along - x_[slot::body], across - x_[slot::body + 1]);
        return {point.c, point.s, {}};
    }

    /// Where a swinging block stands in its slot, in the coupler's frame.
    Trig<Real> block_at(const Posture& posture) const {
        return turned_by({posture.axis.c, -posture.axis.s}, x_[slot::output_pivot] - posture.x,
                         x_[slot::output_pivot + 1] - posture.y);
    }

    Vector3<Real> slider_at(const Posture& posture) const { return placed(posture, x_[slot::coupler], {}); }

    /// In the body's frame.
    std::vector<Vector3<Real>> moving_pins() const {
        std::vector pins{in_body({}, {}), in_body(x_[slot::coupler], {})};
        pins.resize(follower_ == Follower::Block ? 1 : 2);
        return pins;
    }

    std::vector<Vector3<Real>> moving_pins(const Posture& posture) const {
        std::vector pins{placed(posture, {}, {}), placed(posture, x_[slot::coupler], {})};
        pins.resize(follower_ == Follower::Block ? 1 : 2);
        return pins;
    }

private:
    /// The product as complex numbers.
    static Trig<Real> turned_by(const Trig<Real>& a, const Real& c, const Real& s) {
        return {a.c * c - a.s * s, a.c * s + a.s * c};
    }

    Unknowns<Real> x_;
    Follower follower_;
    int side_;
    Trig<Real> ground_{};
    Trig<Real> toward_{};
    Real length_{};
    Real mean_{};
    Real per_square_{};
};

template <class Real>
class SphericalLoop {
public:
    /// A rotation, by where it takes the three axes.
    struct Frame {
        Vector3<Real> x, y, z;

        Vector3<Real> operator()(const Vector3<Real>& v) const { return v.x * x + v.y * y + v.z * z; }
        Vector3<Real> back(const Vector3<Real>& v) const { return {dot(x, v), dot(y, v), dot(z, v)}; }
    };

    /// In the ground's frame. The coupler's z is the input joint, and its x points toward the output joint.
    struct Posture {
        Frame coupler;
        Real cosine;
    };

    SphericalLoop(const Candidate& form, const Unknowns<Real>& x)
        : x_(x), side_(form.side), ground_(turned(form.ground, slot::ground_turn)),
          body_(turned(form.body, slot::body)), twists_{trig(x[slot::ground]), trig(x[slot::crank]),
                                                        trig(x[slot::coupler]), trig(x[slot::rocker])} {}

    Trig<Real> extreme() const { return {Real(1), Real(0)}; }

    Posture at(const Trig<Real>& input) const {
        const auto& [ground, crank, coupler, rocker] = twists_;
        const Vector3<Real> first{crank.s * input.c, crank.s * input.s, crank.c};
        const Vector3<Real> pivot{ground.s, {}, ground.c};
        const Real span = first.x * ground.s + first.z * ground.c;
        const Real k = (span - coupler.c * rocker.c) / (coupler.s * rocker.s);
        const Real inverse = Real(1) / (Real(1 + 1e-12) - span * span);
        const Vector3<Real> x =
            ((rocker.c - coupler.c * span) * inverse / coupler.s) * (pivot - span * first) +
            (rocker.s * sine_from(k, side_) * inverse) * cross(first, pivot);
        return {{x, cross(first, x), first}, k};
    }

    Vector3<Real> traced(const Posture& posture) const { return ground_(posture.coupler(body_.z)); }

    Frame attitude(const Posture& posture) const {
        return {ground_(posture.coupler(body_.x)), ground_(posture.coupler(body_.y)), traced(posture)};
    }

    /// The axis times twice the sine of half the angle, which unlike the sine keeps growing to half a turn.
    Vector3<Real> turn_from(const Goal& goal, const Posture& posture) const {
        using std::sqrt;
        const Frame body = attitude(posture);
        const auto part = [](const Vec3& a, const Vector3<Real>& b) {
            return a.x * b.x + a.y * b.y + a.z * b.z;
        };
        const auto& [x, y, z] = goal.attitude;
        const Real trace = part(x, body.x) + part(y, body.y) + part(z, body.z);
        const Real scale = value_of(trace) > -0.99 ? Real(1) / sqrt(trace + Real(1)) : Real(10);
        return scale * Vector3<Real>{part(z, body.y) - part(y, body.z), part(x, body.z) - part(z, body.x),
                                     part(y, body.x) - part(x, body.y)};
    }

    /// The shorter of each arc and its supplement.
    std::vector<Real> links() const {
        std::vector<Real> arcs;
        for (std::size_t i = slot::ground; i <= slot::rocker; ++i) {
            arcs.push_back(x_[i] - Real(pi * std::round(value_of(x_[i]) / pi)));
        }
        return arcs;
    }

    std::vector<Vector3<Real>> fixed_pins() const {
        return {ground_.z, ground_({twists_[0].s, {}, twists_[0].c})};
    }
    std::vector<Vector3<Real>> moving_pins() const {
        return {body_.back({{}, {}, Real(1)}), body_.back({twists_[2].s, {}, twists_[2].c})};
    }
    std::vector<Vector3<Real>> moving_pins(const Posture& posture) const {
        return {ground_(posture.coupler.z), ground_(posture.coupler({twists_[2].s, {}, twists_[2].c}))};
    }

private:
    /// By Cayley's formula, about the frame's own axes.
    Frame turned(const Rotation3& base, std::size_t first) const {
        const auto lifted = [](const Vec3& v) { return Vector3<Real>{v.x, v.y, v.z}; };
        const Frame start{lifted(base.x), lifted(base.y), lifted(base.z)};
        const Vector3<Real> half = Real(0.5) * start({x_[first], x_[first + 1], x_[first + 2]});
        const Real factor = Real(2) / (Real(1) + dot(half, half));
        const auto turn = [&](const Vector3<Real>& v) {
            return v + factor * cross(half, v + cross(half, v));
        };
        return {turn(start.x), turn(start.y), turn(start.z)};
    }

    Unknowns<Real> x_;
    int side_;
    Frame ground_;
    Frame body_; ///< On the coupler.
    std::array<Trig<Real>, 4> twists_;
};

} // namespace lw
