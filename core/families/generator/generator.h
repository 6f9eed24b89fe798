#pragma once

#include "core/families/family.h"

#include <array>
#include <optional>
#include <string_view>

namespace lw {

/// In the order of Space. In space the linkage is an RCCC.

inline constexpr std::array<std::string_view, 3> generator_names{"planar", "spherical", "rccc"};

/// One number for each link of a four-bar.
struct PerLink {
    double ground = 0;
    double input = 0;
    double coupler = 0;
    double output = 0;

    std::array<double, 4> all() const { return {ground, input, coupler, output}; }
    PerLink times(double factor) const {
        return {factor * ground, factor * input, factor * coupler, factor * output};
    }

    bool operator==(const PerLink&) const = default;
};

inline constexpr std::array each_link{&PerLink::ground, &PerLink::input, &PerLink::coupler, &PerLink::output};
inline constexpr std::array<std::string_view, 4> link_names{"ground", "input", "coupler", "output"};

/// The least twist, and the least short of half a turn, at which two axes still count as distinct.
inline constexpr double least_twist = radians(1e-3);
inline constexpr double usual_radius = 100;

/// A four-bar seen as a relation between its input angle ψ and its output angle φ, each read on a dial.
///
/// In the plane the pivots are at (0, 0) and (ground, 0), and a negative length points its link the other
/// way. In space the input axis is z, and the output axis is z screwed about y by the ground's twist and
/// length. Each moving axis is its fixed one screwed about y likewise, and then about that fixed axis by ψ or
/// φ.
struct Generator {
    static constexpr std::string_view family = "generator";

    Space space = Space::Planar;
    PerLink lengths{};
    PerLink twists{};
    double input_offset = 0;      ///< The dual part of ψ.
    double input_zero = 0;        ///< ψ where the input dial reads zero.
    double output_zero = 0;       ///< φ where the output dial reads zero.
    double radius = usual_radius; ///< At which a spherical linkage is drawn and made.

    /// With the link's length as its dual part, which only an RCCC linkage has.
    Dual dual_twist(double PerLink::*link) const {
        return {twists.*link, space == Space::Spatial ? lengths.*link : 0};
    }

    bool operator==(const Generator&) const = default;
};

/// By how much each dimension may be off when it is made.
struct Tolerance {
    double length = 0;
    double twist = 0;

    bool operator==(const Tolerance&) const = default;
};

/// The sum of a linkage's lengths, or 1 if it has none.
double size_of(const Generator& generator);

/// The longest link over the shortest. On a sphere an arc and its supplement are the same link.
double link_ratio(const Generator& generator);

/// Its lengths and twists.
void add_lengths(const Generator& generator, FactList& facts);

/// At one posture, in dial readings: the joint variables in space, and the sensitivity to each dimension.
void add_posture(const Generator& generator, double input, double output, FactList& facts);

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const Generator& generator);
Motion motion_of(const Generator& generator, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const Generator& generator);
Misses misses_of(const Generator& generator, const Requirements& require, const Linkage* linkage = nullptr);
std::string title_of(const Generator& generator, const Linkage& linkage);
void add_dimensions(const Generator& generator, const Linkage& linkage, FactList& facts);
Generator scaled(Generator generator, double factor);
Json to_json(const Generator& generator);
void read(const Field& field, Generator& generator);

} // namespace lw
