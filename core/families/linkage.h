#pragma once

#include "core/families/dyad_chain/dyad_chain.h"
#include "core/families/general/general_linkage.h"
#include "core/families/placed_four_bar/placed_four_bar.h"
#include "core/families/platform/platform.h"
#include "core/families/skew/skew_four_bar.h"
#include "core/mechanism/defects.h"

#include <bitset>

namespace lw {

/// A linkage's own dimensions. This is the one list of families.
using LinkageShape =
    std::variant<FourBar, Generator, SkewFourBar, PlacedFourBar, Platform, DyadChain, GeneralLinkage>;

std::shared_ptr<const Kinematics> shape_kinematics(const LinkageShape& shape);
LinkageShape scaled_shape(const LinkageShape& shape, double factor);

/// Of a family that is written as its mechanism. Null for the four-bars and the platform.
const Mechanism* mechanism_in(const LinkageShape& shape);
std::size_t link_count(const LinkageShape& shape);

/// As a design file keeps them, and a result has them.
Json shape_json(const LinkageShape& shape);
LinkageShape read_shape(const Field& field);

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

/// What else is measured on a platform.
struct CircuitReport {
    std::vector<std::size_t> order{}; ///< The poses that lie on its circuit, as they follow each other there.
    double least_margin = 0;          ///< From a singularity of the legs, over the working range.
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

/// A linkage of any family, with all that was measured on it.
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
    std::optional<Generator>
        relation{}; ///< Its input–output equation, if its input and output are those of one.
    std::optional<double> clearance{};  ///< From the obstacles over the working range, if there are any.
    std::optional<double> time_ratio{}; ///< Only a sketch's is measured.
    std::optional<std::string> lack{};  ///< Why it cannot be driven. Only a sketch is listed with one.

    std::optional<std::string>
        course{}; ///< Of a sketch that moves in time: what it does, in place of its range.

    bool is_usable() const {
        return verdict.defect == Defect::None && !shortfalls.misses_task && !shortfalls.under_limit &&
               !shortfalls.missed && !lack;
    }
    const FourBar& four_bar() const { return std::get<FourBar>(shape); }

    /// Its dyads, if it moves in a plane, be that one in space.
    const FourBar* planar() const {
        const auto* placed = std::get_if<PlacedFourBar>(&shape);
        return placed != nullptr ? &placed->linkage : std::get_if<FourBar>(&shape);
    }
    Travel input_travel() const { return type.driver == Swing::Slider ? Travel::Slide : Travel::Turn; }
    const Branch& task_branch() const { return branches[verdict.branch]; }

    /// Whether it leads a body through poses.
    bool guides() const { return !verdict.visits.empty() && !fit && !is_path(target); }
};

/// With its class, its branches and its quality of transmission.
Linkage linkage_of(LinkageShape shape, const Kinematics& kinematics, Verdict verdict);

std::string title(const Linkage& linkage);
/// The traced point's greatest speed over its mean, in the working range and at a steady input.
double speed_ratio(const Linkage& linkage);
/// Clearance and stacking are slow to measure, so they are judged only if nothing else is missed.
Misses misses_of(const Linkage& linkage, const Requirements& require);

/// Builds a measured linkage into a mechanism and moves it along every branch. With no steps it is not
/// sampled.
Motion trace(const Linkage& linkage, const TraceOptions& options = {});

/// The part of its motion that does its task. Without a task, that is the whole branch.
Interval working_inputs(const Linkage& linkage, const Branch& branch);

/// Nothing without obstacles, and for a linkage that is not planar.
std::optional<double> clearance_of(const Linkage& linkage, const Site& site);

/// The linkage at each of its poses, on whichever branch holds it. Of a long task, at a dozen.
std::vector<Posture> postures_at_poses(const Linkage& linkage, const Motion& motion);

} // namespace lw
