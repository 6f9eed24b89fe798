#include "core/families/generator/skew_loop.h"

#include "core/families/generator/io_equation.h"

namespace lw {

namespace {

/// Turned about the y axis and shifted along it by a dual angle.
Line3 screwed_about_y(const Line3& line, const Trig<Dual>& by) {
    return {by.c * line.x + by.s * line.z, line.y, by.c * line.z - by.s * line.x};
}

Line3 screwed_about_z(const Line3& line, const Trig<Dual>& by) {
    return {by.c * line.x - by.s * line.y, by.s * line.x + by.c * line.y, line.z};
}

} // namespace

SkewLoop::SkewLoop(const Generator& generator, double input, Dual output)
    : input_(input), output_(output.primal) {
    const double dual = generator.space == Space::Spatial ? 1 : 0;
    const auto twist = [&](double PerLink::*link) { return trig(generator.dual_twist(link)); };
    const Trig<Dual> psi = trig(Dual{input + generator.input_zero, dual * generator.input_offset});
    const Trig<Dual> phi = trig(output + generator.output_zero);
    const Trig<Dual> ground = twist(&PerLink::ground);
    const auto on_output = [&](const Line3& line) {
        return screwed_about_y(screwed_about_z(line, phi), ground);
    };
    const Line3 y{0.0, 1.0, 0.0};
    const Line3 z{0.0, 0.0, 1.0};
    z_ = {on_output(z), z, screwed_about_z(screwed_about_y(z, twist(&PerLink::input)), psi),
          on_output(screwed_about_y(z, twist(&PerLink::output)))};
    x_ = {-on_output(y), -y, screwed_about_z(y, psi), (1 / twist(&PerLink::coupler).s) * cross(z_[2], z_[3])};
}

std::array<Dual, 4> SkewLoop::joint_variables() const {
    std::array<Dual, 4> variables;
    for (std::size_t i = 0; i < variables.size(); ++i) {
        variables[i] = angle_about(z_[i], x_[i], x_[(i + 1) % 4]);
    }
    return variables;
}

std::array<JointPlace, 4> SkewLoop::places(std::optional<double> radius) const {
    const auto place = [&](std::size_t axis, std::size_t first, std::size_t second) {
        const Vec3 along = direction_of(z_[axis]);
        return radius ? JointPlace{along, *radius * along, *radius * along}
                      : JointPlace{along, crossing(z_[axis], x_[first]), crossing(z_[axis], x_[second])};
    };
    return {place(1, 1, 2), place(2, 3, 2), place(3, 3, 0), place(0, 1, 0)};
}

Mechanism SkewLoop::mechanism(bool slides, std::optional<double> radius) const {
    Mechanism mechanism = four_link_loop();
    mechanism.space = radius ? Space::Spherical : Space::Spatial;
    mechanism.sphere.radius = radius.value_or(1);
    for (std::size_t i = 0; const auto& [axis, on_first, on_second] : places(radius)) {
        Joint& joint = mechanism.joints[i];
        joint = {slides && i > 0 ? JointType::Cylindrical : JointType::Revolute, joint.first, joint.second,
                 on_first, axis};
        joint.offset = dot(on_second - on_first, axis);
        ++i;
    }
    return mechanism;
}

Posture SkewLoop::posture(std::optional<double> radius) const {
    const std::array at = places(radius);
    const auto frame = [&](const Vec3& origin, const Vec3& z, std::size_t normal) {
        const Vec3 x = direction_of(x_[normal]);
        return Pose3{{x, cross(z, x), z}, origin};
    };
    // The angle lies between the links' common normals; on a sphere the arcs themselves meet at it.
    const auto toward = [&](const JointPlace& other) {
        const Vec3 normal = unit(cross(at[2].axis, other.axis));
        return radius                                              ? cross(normal, at[2].axis)
               : dot(normal, other.on_first - at[2].on_first) >= 0 ? normal
                                                                   : -normal;
    };
    return {input_,
            output_,
            {{},
             frame(at[0].on_second, at[0].axis, 2),
             frame(at[1].on_first, at[1].axis, 3),
             frame(at[3].on_second, at[3].axis, 0)},
            TransmissionAngle::between(at[2].on_first, toward(at[1]), toward(at[3]))};
}

Vec3 SkewLoop::coupler_point(Vec2 along_and_across, std::optional<double> radius) const {
    const auto [along, across] = along_and_across;
    const Vec3 axis = direction_of(z_[2]);
    const Vec3 normal = direction_of(x_[3]);
    if (!radius) {
        return crossing(z_[2], x_[3]) + along * normal + across * axis;
    }
    return *radius * (std::cos(across) * (std::cos(along) * axis + std::sin(along) * cross(normal, axis)) +
                      std::sin(across) * normal);
}

std::optional<double> sphere_of(const Generator& generator) {
    const bool has_lengths =
        generator.space == Space::Spatial && (generator.lengths != PerLink{} || generator.input_offset != 0);
    return generator.space == Space::Planar || has_lengths ? std::nullopt : std::optional(generator.radius);
}

} // namespace lw
