#include "core/mechanism/curvature.h"

namespace lw {

namespace {

/// The first three derivatives of the body's origin and of its angle.
struct PlaneDerivatives {
    std::array<Vec2, 3> origin{};
    std::array<double, 3> angle{};
};

/// By central differences over seven postures.
PlaneDerivatives derivatives_at(const Motion& motion, double input, double step) {
    constexpr std::array<std::array<double, 7>, 3> weights{
        {{-1 / 60.0, 3 / 20.0, -3 / 4.0, 0, 3 / 4.0, -3 / 20.0, 1 / 60.0},
         {1 / 90.0, -3 / 20.0, 3 / 2.0, -49 / 18.0, 3 / 2.0, -3 / 20.0, 1 / 90.0},
         {1 / 8.0, -1, 13 / 8.0, 0, -13 / 8.0, 1, -1 / 8.0}}};
    const Pose2 here = flat(motion.at(input).place_of(motion.body));
    PlaneDerivatives found;
    for (int k = 0; k < 7; ++k) {
        const Pose2 body = flat(motion.at(input + (k - 3) * step).place_of(motion.body));
        for (int order = 0; order < 3; ++order) {
            const double weight = weights[order][k] / std::pow(step, order + 1);
            found.origin[order] += weight * (body.position - here.position);
            found.angle[order] += weight * wrap_near(body.angle - here.angle);
        }
    }
    return found;
}

} // namespace

std::optional<CurvatureLoci> curvature_loci(const Motion& motion, double input, double reach) {
    constexpr int rays = 720;
    const Branch& branch = motion.shown_branch();
    const double step = branch.inputs.length() / 2000;
    if (!motion.mechanism.is_planar() || !motion.moves() ||
        (!branch.closed() && !branch.inputs.widened(-20 * step).contains(input))) {
        return std::nullopt;
    }
    const PlaneDerivatives body = derivatives_at(motion, input, step);
    const auto [turning, second, third] = body.angle;
    if (std::abs(turning) * branch.inputs.length() < 1e-4) {
        return std::nullopt;
    }
    // A point at the complex offset w from the pole has the velocity i·θ′·w, and these further derivatives.
    const Vec2 to_pole = perp(body.origin[0]) / turning;
    const Vec2 per_offset2{-turning * turning, second};
    const Vec2 per_offset3{-3 * turning * second, third - turning * turning * turning};
    const Vec2 acceleration = body.origin[1] + turned(to_pole, per_offset2);
    const Vec2 jerk = body.origin[2] + turned(to_pole, per_offset3);
    const Vec2 pole = flat(motion.at(input).place_of(motion.body).position) + to_pole;
    const Vec2 radius = acceleration / (2 * turning * turning);
    CurvatureLoci loci{pole, {pole + radius, norm(radius)}, {{}}};

    // The pole is a double point of the cubic, so each line through it holds one more.
    double last = 0;
    for (int ray = 0; ray <= rays; ++ray) {
        const Vec2 along = direction(pi * ray / rays);
        const double inward = dot(along, acceleration);
        const double onward = cross(along, acceleration);
        const double out = 3 * inward * onward /
                           (turning * dot(along, jerk) - 3 * (inward * second - turning * turning * onward));
        if (!(std::abs(out) < reach) || std::abs(out - last) > reach / 2) {
            loci.stationary.resize(loci.stationary.size() + (loci.stationary.back().empty() ? 0 : 1));
        }
        if (std::abs(out) < reach) {
            loci.stationary.back().push_back(pole + out * along);
        }
        last = out;
    }
    return loci;
}

} // namespace lw
