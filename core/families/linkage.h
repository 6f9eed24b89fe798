#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/families/generator/generator.h"
#include "core/families/requirements.h"
#include "core/families/skew/skew_four_bar.h"
#include "core/mechanism/branch.h"

#include <bitset>

namespace lw {

/// From best to worst.
enum class Defect {
    None,
    Order,   ///< One branch, but neither sense of travel meets the poses in order.
    Branch,  ///< One circuit, but a dead point of the driver lies between two poses.
    Circuit, ///< The linkage must be taken apart between two poses.
};

enum class Swing { Crank, Rocker, Slider };

enum class Grashof { Yes, No, ChangePoint };

struct LinkageClass {
    Swing driver = Swing::Rocker;
    Swing follower = Swing::Rocker;
    std::optional<Grashof> grashof{}; ///< The rule needs at least three pins.
};

/// A four-bar has at most four branches, and a platform's circuit may have many.
using BranchSet = std::bitset<64>;

/// How a linkage meets one pose, or one point of a function.
struct Visit {
    /// The branches through the pose: two where they meet, and none where only the output has moved.
    BranchSet branches;
    double input = 0; ///< The driver's coordinate at the pose.
    double error = 0; ///< From the pose to the nearest posture on the working branch; for a function, signed.
    double output = 0;             ///< What a function prescribes.
    PoseTolerance shift{};         ///< How far the posture that stands for a pose is from it.
    bool within_tolerance = false; ///< The pose has one, and the shift keeps to it.
    bool close_enough = true;      ///< For the linkage to be usable. `assess` sets it.
};

struct ErrorSummary {
    double rms = 0;
    double max = 0;
    double sum_squares = 0;
};

inline ErrorSummary summary_of(std::span<const double> errors) {
    ErrorSummary summary;
    for (const double error : errors) {
        summary.max = std::max(summary.max, std::abs(error));
        summary.sum_squares += error * error;
    }
    summary.rms = errors.empty() ? 0 : std::sqrt(summary.sum_squares / static_cast<double>(errors.size()));
    return summary;
}

/// Indices of two poses.
struct PosePair {
    std::size_t first = 0;
    std::size_t second = 0;

    bool operator==(const PosePair&) const = default;
};

/// What happens when a linkage is driven through its task.
struct Verdict {
    Defect defect = Defect::None;
    std::optional<PosePair> between{}; ///< Where the defect first shows.
    std::size_t branch = 0;            ///< The working branch: the one that holds most poses.
    Interval working_range{};          ///< The inputs that span the poses on that branch.
    int sense = 1;                     ///< −1 if the poses are met with the input falling.
    double min_transmission = 0;       ///< Acute, at its worst over the working range.
    std::vector<Visit> visits{};

    bool reaches(const Visit& visit) const { return visit.branches[branch]; }
};

/// What else is measured on a function generator.
struct FunctionFit {
    Interval inputs;
    double condition = 1; ///< Of the synthesis equations at its dial zeros; infinite if they are singular.
    double design_error = 0;
    std::optional<ErrorSummary> slide_error{};
    std::optional<ErrorSummary> rate_error{};  ///< Over the prescribed rates and accelerations.
    std::optional<ErrorSummary> range_error{}; ///< Over the whole range of a formula.
    bool has_unbounded_rate = false;           ///< A point that prescribes a rate lies at a dead point.
};

/// A linkage's own dimensions.
using LinkageShape = std::variant<FourBar, Generator, SkewFourBar, PlacedFourBar, Platform>;

/// What else is measured on a platform.
struct CircuitReport {
    std::vector<std::size_t> order{}; ///< The poses that lie on its circuit, as they follow each other there.
    double least_margin = 0;          ///< From a singularity of the legs, over the working range.
    double least_transmission = 0;    ///< Over the whole of the working branch.
};

/// What a linkage is led through. Errors are lengths, but angles for orientations and directions.
enum class Target { Pose, Orientation, Point, Direction };

constexpr bool is_angular(Target target) {
    return target == Target::Orientation || target == Target::Direction;
}

constexpr bool is_path(Target target) {
    return target == Target::Point || target == Target::Direction;
}

/// What, besides a defect, keeps a linkage from being usable.
struct Shortfalls {
    bool misses_task = false;            ///< It passes a pose or a point too far off.
    std::optional<double> under_limit{}; ///< The limit that its transmission angle falls under.
    std::optional<Requirement> missed{}; ///< Only a saved linkage is listed with one.
};

/// A four-bar with all that was measured on it.
struct Linkage {
    LinkageShape shape;
    LinkageClass type{};
    std::vector<Branch> branches{};
    Verdict verdict{};
    double transmission_quality = 0; ///< The rms sine of the transmission angle over the working range.
    double transmission_quality_dual = 0;
    ErrorSummary error{}; ///< Lengths for poses, and angles for a function.
    std::optional<FunctionFit> fit{};
    std::optional<CircuitReport> circuit{};
    Target target = Target::Pose;
    bool is_cognate = false; ///< It traces the same curve as a linkage that is listed before it.
    Shortfalls shortfalls{};

    bool is_usable() const {
        return verdict.defect == Defect::None && !shortfalls.misses_task && !shortfalls.under_limit &&
               !shortfalls.missed;
    }
    const FourBar& four_bar() const { return std::get<FourBar>(shape); }
    const Generator* generator() const { return std::get_if<Generator>(&shape); }
    /// Its dyads, if it moves in a plane, be that one in space.
    const FourBar* planar() const {
        const auto* placed = std::get_if<PlacedFourBar>(&shape);
        return placed != nullptr ? &placed->linkage : std::get_if<FourBar>(&shape);
    }
    Travel input_travel() const {
        return planar() != nullptr ? ground_travel(planar()->driver) : Travel::Turn;
    }
    const Branch& working_branch() const { return branches[verdict.branch]; }
};

} // namespace lw
