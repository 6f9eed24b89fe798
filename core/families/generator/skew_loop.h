#pragma once

#include "core/families/generator/generator.h"

namespace lw {

/// The axes and common normals of a spherical or RCCC linkage at a posture, in the notation of Denavit and
/// Hartenberg: Z₁ is the output's fixed axis, Z₂ the input's, Z₃ and Z₄ the moving ones, and Xᵢ runs from
/// Zᵢ₋₁ to Zᵢ.
class SkewLoop {
public:
    /// `output` is the dial's reading with the slide as its dual part.
    SkewLoop(const Generator& generator, double input, Dual output);

    /// θᵢ + ε·dᵢ, from Xᵢ to Xᵢ₊₁ about Zᵢ. So θ₁ = −φ, d₁ is minus the slide, and θ₂ = ψ + π.
    std::array<Dual, 4> joint_variables() const;

    /// With a radius its joints lie on that sphere. All but the first are cylindrical if it `slides`.
    Mechanism mechanism(bool slides, std::optional<double> radius) const;

    /// With the links' frames, and no rates.
    Posture posture(std::optional<double> radius) const;

    /// A point of the coupler, from the input joint. With a radius, by arcs along the coupler and across it;
    /// else by lengths along the coupler's normal and along the joint's axis.
    Vec3 coupler_point(Vec2 along_and_across, std::optional<double> radius) const;

private:
    /// In the order of the mechanism's joints.
    std::array<JointPlace, 4> places(std::optional<double> radius) const;

    double input_;
    double output_;
    std::array<Line3, 4> z_;
    std::array<Line3, 4> x_;
};

/// The sphere that a linkage lies on. An RCCC linkage with no lengths at all has one too.
std::optional<double> sphere_of(const Generator& generator);

} // namespace lw
