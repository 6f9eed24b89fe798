#include "core/tasks/motion/space/bennett.h"

#include "core/families/skew/skew_kinematics.h"
#include "core/math/geometry/rotations.h"
#include "core/math/optimise/least_squares.h"
#include "core/math/tolerances.h"

#include <complex>

namespace lw {

namespace {

using Motor = QuaternionOf<Dual>;

Quaternion primal_of(const Motor& motor) {
    return {motor.w.primal, direction_of(motor.v)};
}

Motor motor_of(const Pose3& pose) {
    const Quaternion q = quaternion_of(pose.rotation);
    const Quaternion d = Quaternion{0, 0.5 * pose.position} * q;
    return {{q.w, d.w}, {{q.v.x, d.v.x}, {q.v.y, d.v.y}, {q.v.z, d.v.z}}};
}

Pose3 pose_of(const Motor& motor) {
    const Quaternion q = primal_of(motor);
    return {rotation_of(q),
            (2 / dot(q, q)) * (Quaternion{motor.w.dual, moment_of(motor.v)} * q.conjugate()).v};
}

SpaceLine axis_of(const Motor& turn) {
    const Vec3 along = direction_of(turn.v);
    return {(1 / dot(along, along)) * cross(along, moment_of(turn.v)), unit(along)};
}

/// t² + linear·t + constant: the displacement from the first pose, which is at t = ∞.
struct Conic {
    Motor linear;
    Motor constant;

    /// Through the second pose at t = 0 and the third at t = 1. The weights keep it on Study's quadric.
    static Conic through(const std::array<Pose3, 3>& poses) {
        const Motor second = motor_of(poses[1] * poses[0].inverse());
        const Motor third = motor_of(poses[2] * poses[0].inverse());
        const double between = dot(second, third).dual;
        const Motor constant = Dual(third.w.dual / between) * second;
        return {Dual(second.w.dual / between) * third - Motor{1.0} - constant, constant};
    }

    /// The same curve, with t shifted and scaled so that the norm's roots are of order one. Poses that are
    /// close together would crowd them.
    Conic centred() const {
        const double shift = -linear.w.primal / 2;
        const Motor there = Motor{shift * shift} + Dual(shift) * linear + constant;
        const double scale = std::pow(dot(there, there).primal, 0.25);
        return {Dual(1 / scale) * (linear + Motor{2 * shift}), Dual(1 / (scale * scale)) * there};
    }

    /// At t = cot(angle).
    Pose3 at(double angle) const {
        const auto [c, s] = direction(angle);
        return pose_of(Motor{c * c} + Dual(c * s) * linear + Dual(s * s) * constant);
    }
};

/// The norm is a real quartic with no real root. Each of its factors t² + x·t + y is given as (x, y). The
/// roots are found together by Weierstrass's iteration, on the sum of squares, which keeps its digits where
/// they are close.
std::array<Vec2, 2> norm_factors(const Conic& conic) {
    using Complex = std::complex<double>;
    constexpr int rounds = 200;
    const Quaternion p = primal_of(conic.linear);
    const Quaternion q = primal_of(conic.constant);
    const auto norm_at = [&](Complex t) {
        const auto square = [](Complex value) { return value * value; };
        return square((t + p.w) * t + q.w) + square(p.v.x * t + q.v.x) + square(p.v.y * t + q.v.y) +
               square(p.v.z * t + q.v.z);
    };
    std::array roots{Complex(0.4, 0.9), Complex(-0.7, 0.6)};
    for (int round = 0; round < rounds; ++round) {
        Complex& root = roots[round % 2];
        const Complex other = roots[1 - round % 2];
        root -= norm_at(root) / ((root - std::conj(root)) * (root - other) * (root - std::conj(other)));
    }
    return {Vec2{-2 * roots[0].real(), std::norm(roots[0])}, Vec2{-2 * roots[1].real(), std::norm(roots[1])}};
}

/// The conic is (t − fixed)·(t − moving), and the moving turn is the zero of what a factor of the norm
/// leaves.
AxisDyad dyad_of(const Conic& conic, Vec2 factor, const Pose3& first) {
    const Motor slope = conic.linear - Motor{factor.x};
    const Motor turn =
        (Dual(-1) / dot(slope, slope)) * (slope.conjugate() * (conic.constant - Motor{factor.y}));
    SpaceLine fixed = axis_of(Dual(-1) * (conic.linear + turn));
    SpaceLine moving = axis_of(turn);
    moving.along = dot(fixed.along, moving.along) < 0 ? -moving.along : moving.along;
    moving.point = normal_frame(moving, fixed).position;
    fixed.point = normal_frame(fixed, moving).position;
    const Dual link = dual_angle(fixed, moving);
    return {AxisJoints::RR, fixed, moving.moved_by(first.inverse()), radians(degrees(link.primal)),
            link.dual};
}

std::array<Pose3, 3> shifted(std::array<Pose3, 3> poses, std::span<const double> by, double size) {
    for (Pose3& pose : poses) {
        pose = {rotation_by({by[0], by[1], by[2]}) * pose.rotation,
                pose.position + size * Vec3{by[3], by[4], by[5]}};
        by = by.subspan(6);
    }
    return poses;
}

constexpr std::size_t anchor_unknowns = 18;

/// A start for the fit: three poses to lay the conic through, and then where on it each pose lies.
struct BennettGuess {
    std::array<Pose3, 3> anchors;
    std::vector<double> unknowns = std::vector<double>(anchor_unknowns);
    double worst = 0;
};

BennettGuess guess_through(const std::array<Pose3, 3>& anchors, std::span<const Pose3> poses, double size) {
    constexpr int steps = 90;
    const Conic conic = Conic::through(anchors);
    std::array<Pose3, steps> samples;
    for (int i = 0; i < steps; ++i) {
        samples[i] = conic.at(pi * i / steps) * anchors[0];
    }
    BennettGuess guess{anchors};
    for (const Pose3& pose : poses) {
        std::array<double, steps> gaps{};
        std::transform(samples.begin(), samples.end(), gaps.begin(),
                       [&](const Pose3& sample) { return pose_distance(sample, pose, size); });
        const auto nearest = std::min_element(gaps.begin(), gaps.end()) - gaps.begin();
        guess.unknowns.push_back(pi * static_cast<double>(nearest) / steps);
        guess.worst = std::max(guess.worst, std::fmin(gaps[nearest], infinity));
    }
    return guess;
}

} // namespace

std::optional<SkewFourBar> bennett_through(const std::array<Pose3, 3>& poses) {
    const double size = task_size(poses);
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Screw screw = screw_of(poses[(i + 1) % 3] * poses[i].inverse(), poses[i].position);
        if (std::abs(screw.slide) < tolerance::same_root * size || screw.angle < tolerance::same_root) {
            return std::nullopt;
        }
    }
    // About the first pose, so that a task far from the origin loses no digits.
    const Pose3 there{{}, poses[0].position};
    const std::array near{there.inverse() * poses[0], there.inverse() * poses[1], there.inverse() * poses[2]};
    const Conic conic = Conic::through(near).centred();
    const std::array<Vec2, 2> factors = norm_factors(conic);
    SkewFourBar linkage{LoopType::Bennett, dyad_of(conic, factors[0], near[0]),
                        dyad_of(conic, factors[1], near[0])};
    for (AxisDyad* dyad : {&linkage.driver, &linkage.follower}) {
        dyad->fixed = dyad->fixed.moved_by(there);
    }
    return SkewKinematics(linkage).movable() ? std::optional(linkage) : std::nullopt;
}

std::optional<SkewFourBar> fitted_bennett(const SpacePoseSet& poses, double within) {
    constexpr std::size_t most_fitted = 12;
    constexpr double worth_trying = 0.4; // task sizes
    const double size = poses.size;
    const std::vector<std::size_t> taken = well_spread<Pose3>(poses.distinct, most_fitted, size);
    const std::vector<Pose3> support = items_at(poses.distinct, taken);
    const std::vector<Pose3> wide = items_at(support, well_spread<Pose3>(support, 4, size));
    std::optional<BennettGuess> best;
    for (std::size_t first = 0; first < wide.size(); ++first) {
        BennettGuess tried =
            guess_through({wide[first], wide[(first + 1) % 4], wide[(first + 2) % 4]}, support, size);
        if (tried.worst < (best ? best->worst : worth_trying * size)) {
            best = std::move(tried);
        }
    }
    if (!best) {
        return std::nullopt;
    }
    const auto misses = [&](std::span<const double> x, std::span<double> out) {
        const std::array anchors = shifted(best->anchors, x, size);
        const Conic conic = Conic::through(anchors);
        for (std::size_t i = 0; i < support.size(); ++i) {
            const Pose3 pose = conic.at(x[anchor_unknowns + i]) * anchors[0];
            const double weight = std::sqrt(poses.importance[taken[i]].weight.value_or(1));
            const Vec3 turn = weight * rotation_vector(pose.rotation * support[i].rotation.inverse());
            const Vec3 shift = (weight / size) * (pose.position - support[i].position);
            std::copy_n(std::array{turn.x, turn.y, turn.z, shift.x, shift.y, shift.z}.begin(), 6,
                        &out[6 * i]);
        }
    };
    const std::vector<double> fit = fit_by_differences(misses, 6 * support.size(), best->unknowns, 20);
    std::vector<double> left(6 * support.size());
    misses(fit, left);
    return summary_of(left).max <= within ? bennett_through(shifted(best->anchors, fit, size)) : std::nullopt;
}

} // namespace lw
