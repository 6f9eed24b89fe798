#pragma once

#include "core/tasks/longer/link_choice.h"
#include "core/tasks/task_kind.h"

#include <vector>

namespace lw {

/// Dial readings that belong together. Weights multiply squared errors.
struct FunctionPoint {
    double input = 0;
    double output = 0;
    std::optional<double> slide{};
    std::optional<double> rate{};
    std::optional<double> acceleration{};
    std::optional<double> weight{};
    UnknownFields unknown{};

    /// One of no weight is only reported.
    bool counts() const { return weight != 0; }

    bool operator==(const FunctionPoint&) const = default;
};

/// From one value to another, in either direction.
struct Sweep {
    double from = 0;
    double to = 1;

    double at(double fraction) const { return std::lerp(from, to, fraction); }
    Interval interval() const { return {std::min(from, to), std::max(from, to)}; }

    bool operator==(const Sweep&) const = default;
};

enum class Spacing { Uniform, Chebyshev, Continuous };

/// y = f(x), with x and y each scaled onto a dial.
struct FunctionFormula {
    std::string y;
    Sweep x{};
    std::optional<Sweep> input{}; ///< If not set, x is the input in degrees.
    std::optional<Sweep>
        output{}; ///< From f at the start to f at the end. If not set, y is the output in degrees.
    std::size_t points = 20;
    Spacing spacing = Spacing::Uniform;
    UnknownFields unknown{};

    bool operator==(const FunctionFormula&) const = default;
};

enum class DialZeros { Given, BestCondition, BestFit };
enum class Objective { Design, Structural, Minimax };

/// Make the output angle a given function of the input angle.
struct FunctionTask {
    static constexpr std::string_view kind = "function";

    Space linkage = Space::Planar;
    std::vector<FunctionPoint> points{}; ///< Not used while there is a formula.
    std::optional<FunctionFormula> formula{};
    /// A slide that starts and stops with zero velocity and acceleration, in place of the points' own.
    std::optional<Sweep> cycloidal_slide{};

    DialZeros dial_zeros = DialZeros::Given;
    double input_zero = 0;
    double output_zero = 0;
    Objective minimise = Objective::Structural;

    std::optional<double> ground_length{};
    std::optional<double> ground_twist{};
    double input_offset = 0;
    bool symmetric = false; ///< The input and output links are alike.
    double radius = usual_radius;
    Requirements require{};
    Tolerance tolerance{};
    bool whole_motion = false; ///< Run the linkage through its whole branch, not only past the points.
    LinkChoice link_choice{};
    std::vector<Obstacle> obstacles{};
    UnknownFields unknown{};

    bool operator==(const FunctionTask&) const = default;
};

/// What a task asks for, whether by points or by formula.
struct Prescription {
    std::vector<FunctionPoint> points;
    std::vector<FunctionPoint> curve{};   ///< A formula, sampled closely.
    Interval inputs{};                    ///< That a linkage must span.
    std::vector<std::size_t> first_use{}; ///< For each point, the first that prescribes the same.

    bool is_repeat(std::size_t point) const { return point < first_use.size() && first_use[point] != point; }
    /// A repeat counts once, for as much as the heavier of the two.
    std::vector<FunctionPoint> distinct_points() const;
};

/// Throws FormulaError.
Prescription prescription_of(const FunctionTask& task);

struct FunctionDetails {
    Prescription wanted;
};

// What `TaskKind` asks for.
TaskTraits traits_of(const FunctionTask& task);
Importance importance_of(const FunctionTask& task, std::size_t index);
void scale(FunctionTask& task, double factor);
Solution solve_task(const FunctionTask& task, const SolveOptions& options);
Solution measure_task(const FunctionTask& task, const LinkageShape& shape);
void read(const Field& field, FunctionTask& task);
void write(const FunctionTask& task, Json& object);
UnknownList unknown_fields_of(const FunctionTask& task);
std::unique_ptr<TaskScene> scene_of(const FunctionTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const FunctionTask& task, const Solved& solved);

} // namespace lw
