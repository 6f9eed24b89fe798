#pragma once

#include "core/synthesis/solve.h"

#include <array>

namespace lw {

enum class Quantity { Output, Transmission, Velocity, Acceleration };

inline constexpr std::array all_quantities{Quantity::Output, Quantity::Transmission, Quantity::Velocity,
                                           Quantity::Acceleration};

/// "output", "transmission", "velocity" or "acceleration".
std::string_view quantity_name(Quantity quantity);

/// An axis with round ends and `steps` equal steps between them.
struct Axis {
    std::string name;
    std::string unit;
    Interval range{0, 1};
    int steps = 1;

    bool operator==(const Axis&) const = default;
};

/// A chart's content, in the units that people read: degrees, not radians.
struct Plot {
    Axis x;
    Axis y;
    std::string symbol{};          ///< Stands for the name where there is no room.
    std::vector<Polyline> lines{}; ///< Broken where the value is unbounded.
    Polyline marks{};              ///< The poses.
    std::optional<double> limit{};
};

/// An angle in degrees, or a length as it is.
double readable(double value, Travel travel);

/// Velocity and acceleration are the output's derivatives by the input, with angles in radians.
/// Nothing where the value is unbounded.
std::optional<double> value_of(Quantity quantity, const Motion& motion, const Posture& posture);

/// The quantity against the input, along the shown run. Empty but for its names if nothing moves.
Plot plot_of(Quantity quantity, const Study& study);

} // namespace lw
