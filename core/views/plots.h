#pragma once

#include "core/study/study.h"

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
    Margin
};

inline constexpr std::array all_quantities{
    Quantity::Output,       Quantity::Error,  Quantity::Slide,     Quantity::Transmission, Quantity::Velocity,
    Quantity::Acceleration, Quantity::Effort, Quantity::Advantage, Quantity::Forces,       Quantity::Margin};

/// As the command line has it: "output", "error" and so on.
std::string_view quantity_name(Quantity quantity);

/// An analysed four-bar has an error only with a tolerance, only an RCCC linkage slides, and only a
/// sketch takes loads.
bool applies_to(Quantity quantity, const Task& task);

/// In space it is the chosen linkage that decides: only a platform has a margin from singularity.
bool applies_to(Quantity quantity, const Study& study);

/// An axis with round ends and `steps` equal steps between them.
struct Axis {
    std::string name;
    std::string unit;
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
    Axis x;
    Axis y;
    std::string symbol{};                ///< Stands for the name where there is no room.
    std::vector<Polyline> lines{};       ///< Broken where the value is unbounded.
    std::vector<Polyline> other_lines{}; ///< The other assembly's, or each joint's beside the largest force.
    std::vector<std::string> other_names{}; ///< One for each of those lines, if they have names.
    std::vector<PlotLabel> labels{};        ///< Where those names are written.
    Polyline target{};                      ///< What a formula prescribes.
    std::vector<BandPoint> band{};
    std::vector<PlotMark> marks{};
    bool marks_are_the_task = false; ///< They are prescribed, and so can be dragged.
    std::optional<double> limit{};

    bool blank() const { return lines.empty() && !marks_are_the_task; }
};

/// An angle in degrees, or a length as it is.
double readable(double value, Travel travel);

inline double from_readable(double reading, Travel travel) {
    return travel == Travel::Turn ? radians(reading) : reading;
}

/// The output on the same turn as the shown run's samples, which do not jump.
double output_reading(const Motion& motion, const Posture& posture);

/// Velocity and acceleration are the output's derivatives by the input, with angles in radians. Nothing where
/// the value is unbounded, and for the error, which is no property of one posture.
std::optional<double> value_of(Quantity quantity, const Motion& motion, const Posture& posture);

/// A plot's own line at this input, if it reaches so far.
std::optional<double> interpolated(const Plot& plot, double x);

/// The quantity against the input, along the shown run.
Plot plot_of(Quantity quantity, const Study& study, bool with_other_assembly = false);

} // namespace lw
