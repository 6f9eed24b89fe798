#pragma once

#include "core/model/branch.h"
#include "core/model/dyad.h"
#include "core/model/generator.h"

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

/// A set of a four-bar's branches, of which it has at most four.
using BranchSet = std::bitset<4>;

/// How a linkage meets one pose, or one point of a function.
struct Visit {
    /// The branches through the pose: two where they meet, and none where only the output has moved.
    BranchSet branches;
    double input = 0; ///< The driver's coordinate at the pose.
    double error = 0; ///< From the pose to the nearest posture on the working branch; for a function, signed.
    double output = 0; ///< What a function prescribes.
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
};

/// A linkage's own dimensions.
using LinkageShape = std::variant<FourBar, Generator>;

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

    const FourBar& four_bar() const { return std::get<FourBar>(shape); }
    const Generator* generator() const { return std::get_if<Generator>(&shape); }
    Travel input_travel() const {
        return generator() != nullptr ? Travel::Turn : ground_travel(four_bar().driver);
    }
    const Branch& working_branch() const { return branches[verdict.branch]; }
};

} // namespace lw
