#pragma once

#include "core/dynamics/forces.h"

namespace lw {

inline constexpr double usual_fluctuation = 0.05;

/// What a driver must deliver.
struct Duty {
    Interval efforts{};
    double mean_effort = 0;
    double rms_effort = 0;
    double peak_power = 0; ///< In W, whether it drives or brakes.

    double peak_effort() const { return std::max(-efforts.low, efforts.high); }
};

/// Over the samples of a whole motion, and over both of its strokes if they differ.
struct ForceSummary {
    std::vector<Duty> drivers{};
    std::optional<Interval> hand{};
    std::optional<double>
        flywheel{}; ///< The inertia at a steady crank that keeps its speed within the fluctuation.
    std::vector<double> joint_forces{}; ///< The greatest of each joint.
    double shaking_force = 0;
};

/// What a mechanism does when it is left alone at rest.
enum class Tendency { Stays, Falls, Rises };
inline constexpr std::array<std::string_view, 3> tendency_names{"stays", "falls", "rises"};

struct Stretch {
    Interval inputs;
    Tendency tendency = Tendency::Stays;
};

/// What goes on an order form.
struct Summary {
    std::vector<Interval> travels{}; ///< Of each joint.
    std::vector<Interval> spring_lengths{};
    std::vector<double> toggles{};
    std::optional<ForceSummary> forces{}; ///< Nothing without forces, or if they grow without bound.
    std::vector<Stretch> balance{};       ///< Only under gravity, and if it has springs or cannot turn fully.
    std::optional<double> energy_error{}; ///< Of a free motion: its largest imbalance, in J.
};

/// The motion must be one of the general solver's.
Summary summarise(const Motion& motion, const CycleForces& cycle);

} // namespace lw
