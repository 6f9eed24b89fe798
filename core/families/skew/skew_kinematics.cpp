#include "core/families/skew/skew_kinematics.h"

#include "core/math/geometry/line_circle.h"
#include "core/math/tolerances.h"

namespace lw {

namespace {

Generator generator_of(const SkewFourBar& linkage, const Pose3& ground) {
    const Dual frame = dual_angle(linkage.driver.fixed, linkage.follower.fixed);
    const Dual coupler = dual_angle(linkage.driver.moving, linkage.follower.moving);
    Generator generator{
        .space = Space::Spherical,
        .twists = {frame.primal, linkage.driver.twist, coupler.primal, linkage.follower.twist},
        .radius = linkage.radius};
    if (linkage.type != LoopType::Spherical) {
        generator.space = Space::Spatial;
        generator.lengths = {frame.dual, linkage.driver.length, coupler.dual, linkage.follower.length};
    }
    if (linkage.type == LoopType::Rccc) {
        generator.input_offset = ground.inverse().to_world(linkage.driver.fixed.point).z;
    }
    return generator;
}

/// The moving axis of a link whose fixed axis is z.
SpaceLine swung(Vec2 tilt, double length, Dual angle) {
    const Vec2 rotor = direction(angle.primal);

    return {{-length * rotor.y, length * rotor.x, angle.dual}, {tilt.y * rotor.x, tilt.y * rotor.y, tilt.x}};
}

Pose3 output_frame(const Generator& generator) {
    return {Rotation3::about({0, 1, 0}, direction(generator.twists.ground)),
            {0, generator.lengths.ground, 0}};
}

} // namespace

SkewKinematics::SkewKinematics(const SkewFourBar& linkage)
    : linkage_(linkage), ground_(normal_frame(linkage.driver.fixed, linkage.follower.fixed)),
      from_coupler_(normal_frame(linkage.driver.moving, linkage.follower.moving).inverse()),
      relation_(generator_of(linkage, ground_)), output_frame_(output_frame(generator())),
      input_tilt_(direction(linkage.driver.twist)), output_tilt_(direction(linkage.follower.twist)) {
    const std::array twists = generator().twists.all();
    if (!std::all_of(twists.begin(), twists.end(),
                     [](double twist) { return acute(twist) >= least_twist; })) {
        return;
    }
    if (linkage.type != LoopType::Bennett) {
        branches_ = relation_.branches();
    } else if (bennett_misfit(generator()) < tolerance::same_root) {
        branches_ = {{{0, full_turn}}};
        law_ = bennett_law();
    }
}

SkewKinematics::HalfAngleLaw SkewKinematics::bennett_law() const {
    const Parameters<Dual> k = parameters_of(generator());
    const IoLine<double> square = io_line(Space::Spatial, primal_parts(k), trig(pi / 2));
    const auto output = [&](int side) {
        return angle_of(meet_unit_circle({square.a, square.b}, square.c, side));
    };
    // Of the two assemblies of its directions, only one closes without a slide.
    const double at_square =
        std::abs(slide_at(k, pi / 2, output(1))) < std::abs(slide_at(k, pi / 2, output(-1))) ? output(1)
                                                                                             : output(-1);
    const IoLine<double> in_line = io_line(Space::Spatial, primal_parts(k), trig(0.0));
    const IoLine<double> opposed = io_line(Space::Spatial, primal_parts(k), trig(pi));
    const double start = in_line.a * in_line.c - opposed.a * opposed.c < 0 ? 0 : pi;
    return {start, std::tan((at_square - start) / 2)};
}

Dual SkewKinematics::output_at(const Branch& branch, double input) const {
    if (law_) {
        return law_->start + 2 * std::atan2(law_->ratio * std::sin(input / 2), std::cos(input / 2));
    }
    const double output = relation_.output_at(branch, input);
    return {output, relation_.slide_at(input, output)};
}

Pose3 SkewKinematics::body_at(const Branch& branch, double input) const {
    const Generator& loop = generator();
    const SpaceLine first = swung(input_tilt_, loop.lengths.input, {input, loop.input_offset});
    const SpaceLine second =
        swung(output_tilt_, loop.lengths.output, output_at(branch, input)).moved_by(output_frame_);
    return ground_ * normal_frame(first, second) * from_coupler_;
}

std::optional<Rates> SkewKinematics::rates_at(const Branch& branch, double input) const {
    if (!law_) {
        return relation_.rates_at(branch, input);
    }
    const double k = law_->ratio;
    const auto [c, s] = direction(input / 2);
    const double below = c * c + k * k * s * s;
    return Rates{k / below, -k * (k * k - 1) * s * c / (below * below)};
}

Place SkewKinematics::locate(const Pose3& pose) const {
    const Rotation3 in_ground = ground_.rotation.inverse() * pose.rotation;
    const Vec3 first = in_ground(linkage_.driver.moving.along);
    const Vec3 second = output_frame_.rotation.inverse()(in_ground(linkage_.follower.moving.along));
    const double psi = std::atan2(first.y, first.x);
    const double phi = std::atan2(second.y, second.x);

    std::array<double, 4> misses{infinity, infinity, infinity, infinity};
    Place place;
    double least = infinity;
    for (std::size_t i = 0; i < branches_.size(); ++i) {
        const Branch& branch = branches_[i];
        const double near = branch.closed() ? wrap_from(psi, 0) : wrap_near(psi, branch.inputs.middle());
        for (const double tried : {near, branch.takes_two_turns() ? near + full_turn : near}) {
            const double input = branch.inputs.clamp(tried);
            const double miss =
                std::abs(tried - input) + std::abs(wrap_near(output_at(branch, input).primal - phi));
            misses[i] = std::min(misses[i], miss);
            if (miss < least) {
                least = miss;
                place = {input, branch.circuit, {}};
            }
        }
    }
    for (std::size_t i = 0; i < branches_.size(); ++i) {
        place.branches.set(i, misses[i] <= least + tolerance::singular);
    }
    return place;
}

LinkageClass SkewKinematics::classify() const {
    return law_ ? LinkageClass{Swing::Crank, Swing::Crank, std::nullopt, Transmission::ByTwist}
                : relation_.classify();
}

double bennett_misfit(const Generator& loop) {
    const PerLink& t = loop.twists;
    const auto [a1, a2, a3, a4] = loop.lengths.all();
    const double longest = std::max({std::abs(a1), std::abs(a2), std::abs(a3), std::abs(a4)});
    if (longest == 0) {
        return infinity;
    }
    return std::max(
        {std::abs(acute(t.ground) - acute(t.coupler)), std::abs(acute(t.input) - acute(t.output)),
         std::abs(std::abs(a1) - std::abs(a3)) / longest, std::abs(std::abs(a2) - std::abs(a4)) / longest,
         std::abs(std::abs(a1) * std::sin(t.input) - std::abs(a2) * std::sin(t.ground)) / longest});
}

double dyad_error(const AxisDyad& dyad, std::span<const Pose3> poses, double size) {
    double error = 0;
    for (const Pose3& pose : poses) {
        const SpaceLine moving = dyad.moving.moved_by(pose);
        const Vec3 gap = moving.point - dyad.fixed.point;
        const Vec3 normal = unit(cross(dyad.fixed.along, moving.along));
        const Vec3 miss = gap - dyad.length * normal;
        // A C joint takes up the part of the miss that lies along its axis.
        const double length = dyad.joints == AxisJoints::RR   ? norm(miss)
                              : dyad.joints == AxisJoints::RC ? norm(cross(miss, moving.along))
                                                              : std::abs(dot(miss, normal));
        error = std::max(
            {error, length, size * std::abs(angle_between(dyad.fixed.along, moving.along) - dyad.twist)});
    }
    return error;
}

} // namespace lw
