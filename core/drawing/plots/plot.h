#pragma once

#include "core/dynamics/forces.h"
#include "core/mechanism/kinematics.h"

#include <array>

namespace lw {

enum class Quantity {
    Output,
    Error,
    Slide,
    Transmission,
    Velocity,
    Acceleration,
    Effort,
    Advantage,
    Forces,
    Margin,
    Clearance,
    Hand,
    Power,
    Shaking,
    Energy
};

inline constexpr std::array all_quantities{
    Quantity::Output,       Quantity::Error,  Quantity::Slide,     Quantity::Transmission, Quantity::Velocity,
    Quantity::Acceleration, Quantity::Effort, Quantity::Advantage, Quantity::Forces,       Quantity::Margin,
    Quantity::Clearance,    Quantity::Hand,   Quantity::Power,     Quantity::Shaking,      Quantity::Energy};

/// As the command line has them.
inline constexpr std::array<std::string_view, all_quantities.size()> quantity_names{
    "output", "error",  "slide",     "transmission", "velocity", "acceleration", "effort", "advantage",
    "forces", "margin", "clearance", "hand",         "power",    "shaking",      "energy"};
inline std::string_view quantity_name(Quantity quantity) {
    return quantity_names[static_cast<std::size_t>(quantity)];
}

/// An axis with round ends and `steps` equal steps between them.
struct Axis {
    std::string name{};
    std::string unit{};
    Interval range{0, 1};
    int steps = 1;

    bool operator==(const Axis&) const = default;
};

struct PlotMark {
    Vec2 at;
    std::size_t index = 0; ///< Of the pose or point.
    double weight = 1;
};

/// How far a value can stray either way with every dimension within its tolerance.
struct BandPoint {
    Vec2 at;
    double half_width = 0;
};

struct PlotLabel {
    Vec2 at;
    std::string text;
};

/// A chart's content, in the units that people read: degrees, not radians.
struct Plot {
    Axis x{};
    Axis y{};
    std::string symbol{};          ///< Stands for the name where there is no room.
    std::vector<Polyline> lines{}; ///< Broken where the value is unbounded.
    std::vector<Polyline>
        other_lines{}; ///< Such as the other assembly's, or each joint's beside the largest force.
    std::vector<std::string> other_names{}; ///< One for each of those lines, if they have names.
    std::vector<PlotLabel> labels{};        ///< Where those names are written.
    Polyline target{};                      ///< What a formula prescribes.
    std::vector<BandPoint> band{};
    std::vector<PlotMark> marks{};
    bool marks_are_the_task = false; ///< They are prescribed, and so can be dragged.
    std::optional<double> limit{};
    std::vector<double> toggles{}; ///< Inputs to mark.

    bool blank() const { return lines.empty() && !marks_are_the_task; }
};

/// A plot's own line at this input, if it reaches so far.
std::optional<double> interpolated(const Plot& plot, double x);

} // namespace lw
