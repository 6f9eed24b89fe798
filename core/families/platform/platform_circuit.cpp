#include "core/families/platform/platform_circuit.h"

#include "core/drawing/outlines.h"
#include "core/math/tolerances.h"
#include "core/mechanism/chain/continuation.h"
#include "core/system/compiler.h"

#include <Eigen/Eigenvalues>

#include <utility>

namespace lw {

namespace {

// Twists here have the spin times the platform's scale, so that all six numbers are lengths.

double length_of(const Twist& twist) {
    return std::sqrt(dot(twist, twist));
}

/// Six equations with two right sides.
using Rows = std::array<std::array<double, 8>, 6>;

std::array<double, 8> row_of(const Twist& line, double first, double second) {
    return {line.spin.x, line.spin.y, line.spin.z, line.drift.x, line.drift.y, line.drift.z, first, second};
}

/// Gaussian elimination in place, which leaves the solutions on the right; returns the determinant. A search
/// solves millions of these, so it is written out to be unrolled.
double eliminate(Rows& rows) {
    constexpr int count = 6;
    double determinant = 1;
    LINKWRIGHT_UNROLLED
    for (int k = 0; k < count; ++k) {
        int pivot = k;
        for (int i = k + 1; i < count; ++i) {
            pivot = std::abs(rows[i][k]) > std::abs(rows[pivot][k]) ? i : pivot;
        }
        // A swap costs more than a pivot of a quarter the size does harm.
        if (std::abs(rows[k][k]) < 0.25 * std::abs(rows[pivot][k])) {
            std::swap(rows[k], rows[pivot]);
            determinant = -determinant;
        }
        determinant *= rows[k][k];
        rows[k][k] = 1 / rows[k][k];
        for (int i = k + 1; i < count; ++i) {
            const double factor = rows[i][k] * rows[k][k];
            for (int j = k + 1; j < count + 2; ++j) {
                rows[i][j] -= factor * rows[k][j];
            }
        }
    }
    LINKWRIGHT_UNROLLED
    for (int k = count - 1; k >= 0; --k) {
        for (int j = count; j < count + 2; ++j) {
            rows[k][j] *= rows[k][k];
            for (int i = 0; i < k; ++i) {
                rows[i][j] -= rows[i][k] * rows[k][j];
            }
        }
    }
    return determinant;
}

Twist column_of(const Rows& rows, std::size_t j) {
    return {{rows[0][j], rows[1][j], rows[2][j]}, {rows[3][j], rows[4][j], rows[5][j]}};
}

} // namespace

PlatformCircuit::PlatformCircuit(const std::array<Leg, platform_legs>& legs, const Pose3& start, Steps steps)
    : legs_(legs) {
    std::vector<Vec3> joints;
    joints.reserve(legs.size());
    for (const Leg& leg : legs) {
        const std::optional<Vec3> moving = ball(leg, DyadEnd::Moving);
        joints.push_back(moving ? *moving : start.inverse().to_world(*ball(leg, DyadEnd::Fixed)));
    }
    centre_ = centroid(joints);
    scale_ = spread(joints);

    constexpr Twist generic{{0.31, -0.53, 0.17}, {0.43, 0.29, -0.57}};
    std::optional<Corrected> first = corrected(start, generic, infinity);
    first = first ? corrected(start, first->knot.tangent, tolerance::rank) : first;
    if (!first || margin_at(start) < tolerance::singular) {
        return;
    }
    closed_ = follow(*first, steps);
    if (closed_) {
        return;
    }
    // It runs off or ends in a singularity, so the other way is followed too, and comes first.
    const std::vector<Knot> ahead = std::exchange(knots_, {});
    follow({{first->knot.pose, -1 * first->knot.tangent}, 0, !first->right_handed}, steps);
    std::reverse(knots_.begin(), knots_.end());
    for (Knot& knot : knots_) {
        knot.tangent = -1 * knot.tangent;
    }
    knots_.insert(knots_.end(), ahead.begin() + 1, ahead.end());
}

/// The unit force with which a leg holds the platform, and by how much the pose breaks its constraint.
Twist PlatformCircuit::leg_line(const Leg& leg, const Pose3& pose, double& misfit) const {
    const auto line = [&](const Vec3& in_body, const Vec3& force) {
        return Twist{(1 / scale_) * cross(pose.rotation(in_body - centre_), force), force};
    };
    if (const auto* rod = std::get_if<SSLeg>(&leg)) {
        const Vec3 along = pose.to_world(rod->moving) - rod->fixed;
        misfit = norm(along) - rod->length;
        return line(rod->moving, (1 / norm(along)) * along);
    }
    misfit = departure(leg, pose);
    if (const auto* foot = std::get_if<ESLeg>(&leg)) {
        return line(foot->moving, foot->fixed.normal);
    }
    const auto& pad = std::get<SELeg>(leg);
    return line(pose.inverse().to_world(pad.fixed), -pose.rotation(pad.moving.normal));
}

/// By Cayley's formula, which needs no sines and which `move_between` undoes exactly.
Pose3 PlatformCircuit::moved(const Pose3& pose, const Twist& by) const {
    const Vec3 half = (0.5 / scale_) * by.spin;
    const double factor = 2 / (1 + dot(half, half));
    const auto turn = [&](const Vec3& v) { return v + factor * cross(half, v + cross(half, v)); };
    const Rotation3 rotation{turn(pose.rotation.x), turn(pose.rotation.y), turn(pose.rotation.z)};
    return {rotation, pose.to_world(centre_) + by.drift - rotation(centre_)};
}

Twist PlatformCircuit::move_between(const Pose3& from, const Pose3& to) const {
    const Rotation3 turn = to.rotation * from.rotation.inverse();
    const double below = std::max(1 + turn.x.x + turn.y.y + turn.z.z, tolerance::same);
    const Vec3 drift = to.to_world(centre_) - from.to_world(centre_);
    // Half a turn has no sine either, and must not look like none.
    return {below < 0.01 ? Vec3{40 * scale_, 0, 0} : (4 * scale_ / below) * turn.sine_vector(), drift};
}

/// Newton's method, moving only at right angles to `across`, until a move is within `precision` scales.
std::optional<PlatformCircuit::Corrected> PlatformCircuit::corrected(Pose3 pose, const Twist& across,
                                                                     double precision) const {
    constexpr int most_steps = 8;
    double first_move = 0;
    for (int step = 0; step < most_steps; ++step) {
        Rows rows;
        for (std::size_t i = 0; i < legs_.size(); ++i) {
            double misfit = 0;
            const Twist line = leg_line(legs_[i], pose, misfit);
            rows[i] = row_of(line, -misfit, 0);
        }
        rows.back() = row_of(across, 0, 1);
        const double determinant = eliminate(rows);
        const Twist move = column_of(rows, 6);
        const Twist tangent = column_of(rows, 7);
        if (!(length_of(move) < scale_ + precision) || !std::isfinite(length_of(tangent))) {
            break;
        }
        pose = moved(pose, move);
        first_move = step == 0 ? length_of(move) : first_move;
        // The move after this one would be about its square.
        if (dot(move, move) < precision * scale_ * scale_ * 1e-3) {
            return Corrected{{pose, (1 / length_of(tangent)) * tangent}, first_move, determinant > 0};
        }
    }
    return std::nullopt;
}

/// True if it comes back to the start.
bool PlatformCircuit::follow(const Corrected& start, Steps steps) {
    const bool fine = steps == Steps::Fine;
    const std::size_t most_knots = fine ? 2000 : 400;
    const double most_bend = fine ? 0.12 : 0.4;
    const double precision = fine ? tolerance::rank : 1e-2;
    constexpr double run_off = 50; // scales
    const bool bounded = std::any_of(legs_.begin(), legs_.end(),
                                     [](const Leg& leg) { return std::holds_alternative<SSLeg>(leg); });

    knots_ = {start.knot};
    knots_.reserve(most_knots / 4);
    Twist bending;
    for (double step = 0.05 * scale_; knots_.size() < most_knots && step > tolerance::singular * scale_;) {
        const Knot here = knots_.back();
        step = std::min(step, most_bend * scale_ / std::max(norm(here.tangent.spin), 0.05));
        const std::optional<Corrected> next =
            corrected(moved(here.pose, step * (here.tangent + (step / 2) * bending)),
                      here.tangent + step * bending, precision);
        const Twist change = next ? next->knot.tangent + -1 * here.tangent : Twist{};
        if (!next || next->right_handed != start.right_handed || length_of(change) > 1.5 * most_bend ||
            next->first_move > 0.4 * most_bend * step) {
            step /= 2;
            continue;
        }
        if (knots_.size() > 2 && fraction_at(here, next->knot, start.knot.pose, 1e-4 * scale_)) {
            knots_.push_back(start.knot);
            return true;
        }
        knots_.push_back(next->knot);
        if (!bounded && distance(next->knot.pose.position, start.knot.pose.position) > run_off * scale_) {
            break;
        }
        bending = (1 / step) * change;
        step *= std::clamp(most_bend / (length_of(change) + 4 * next->first_move / step + 1e-9), 0.6, 1.6);
    }
    return false;
}

std::optional<double> PlatformCircuit::fraction_at(const Knot& from, const Knot& to, const Pose3& pose,
                                                   double within) const {
    const Vec3 centre = from.pose.to_world(centre_);
    const double stride = distance(to.pose.to_world(centre_), centre);
    if (distance(pose.to_world(centre_), centre) > 1.1 * stride + 0.05 * scale_ + within) {
        return std::nullopt;
    }
    const Twist chord = move_between(from.pose, to.pose);
    const Twist toward = move_between(from.pose, pose);
    const double fraction = dot(toward, chord) / dot(chord, chord);
    if (fraction < -0.02 || fraction > 1.02 ||
        length_of(toward + -fraction * chord) > 0.2 * length_of(chord) + within) {
        return std::nullopt;
    }
    // The curve's own point, reached from the chord, must be the pose.
    double refined = fraction;
    for (int round = 0; round < 4; ++round) {
        const std::optional<Corrected> there =
            corrected(moved(from.pose, refined * chord), chord, tolerance::rank);
        if (!there) {
            return std::nullopt;
        }
        const Twist gap = move_between(there->knot.pose, pose);
        refined += dot(gap, there->knot.tangent) * dot(chord, there->knot.tangent) / dot(chord, chord);
        if (length_of(gap) <= (round == 3 ? within : tolerance::rank * scale_)) {
            return refined;
        }
    }
    return std::nullopt;
}

std::optional<double> PlatformCircuit::position_of(const Pose3& pose, double within) const {
    for (std::size_t k = 0; k + 1 < knots_.size(); ++k) {
        const std::optional<double> fraction = fraction_at(knots_[k], knots_[k + 1], pose, within);
        if (fraction && *fraction > -tolerance::same_root && *fraction < 1 + tolerance::same_root) {
            return std::max(static_cast<double>(k) + *fraction, 0.0);
        }
    }
    return std::nullopt;
}

PlatformCircuit::Knot PlatformCircuit::at(double position) const {
    const double inside = closed_ ? wrap_from(position, 0, end()) : std::clamp(position, 0.0, end());
    const std::size_t k = std::min(static_cast<std::size_t>(inside), knots_.size() - 2);
    const Twist chord = move_between(knots_[k].pose, knots_[k + 1].pose);
    const Pose3 guess = moved(knots_[k].pose, (inside - static_cast<double>(k)) * chord);
    const std::optional<Corrected> exact = corrected(guess, chord, tolerance::rank);
    return exact ? exact->knot : Knot{guess, knots_[k].tangent};
}

Vec3 PlatformCircuit::velocity_at(const Knot& knot, const Vec3& point) const {
    return knot.tangent.drift + (1 / scale_) * cross(knot.tangent.spin, point - knot.pose.to_world(centre_));
}

PlatformCircuit::Knot PlatformCircuit::nudged(const Knot& knot, double length) const {
    const std::optional<Corrected> next =
        corrected(moved(knot.pose, length * knot.tangent), knot.tangent, infinity);
    return next ? next->knot : knot;
}

double PlatformCircuit::margin_at(const Pose3& pose) const {
    std::array<Twist, platform_legs> lines;
    Eigen::Matrix<double, platform_legs, platform_legs> gram;
    for (int i = 0; i < gram.rows(); ++i) {
        double misfit = 0;
        lines[i] = leg_line(legs_[i], pose, misfit);
        for (int j = 0; j <= i; ++j) {
            gram(i, j) = gram(j, i) = dot(lines[i], lines[j]);
        }
    }
    const double least =
        Eigen::SelfAdjointEigenSolver<decltype(gram)>(gram, Eigen::EigenvaluesOnly).eigenvalues()(0);
    return least > 0 ? std::min(std::sqrt(least), 1.0) : 0;
}

std::shared_ptr<const PlatformCircuit> fine_circuit(const std::array<Leg, platform_legs>& legs,
                                                    const Pose3& start) {
    thread_local Platform last;
    thread_local std::shared_ptr<const PlatformCircuit> circuit;
    if (!circuit || last.legs != legs || last.assembled != start) {
        circuit = std::make_shared<const PlatformCircuit>(legs, start, PlatformCircuit::Steps::Fine);
        last = {legs, start};
    }
    return circuit;
}

} // namespace lw
