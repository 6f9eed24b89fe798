#pragma once

#include "core/families/generator/sensitivity.h"
#include "core/tasks/task_scene.h"

namespace lw {

/// Analyse a given four-bar, placed as a Generator is.
struct FourBarTask {
    static constexpr std::string_view kind = "four-bar";

    PerLink lengths;
    std::optional<Vec2> tracer{}; ///< Along and across the coupler from the input joint; on a sphere, arcs.
    std::vector<double> inputs{};
    Space space = Space::Planar;
    PerLink twists{};
    double input_offset = 0;
    std::vector<double> slides{};
    double radius = usual_radius;
    Tolerance tolerance{};
    std::vector<Obstacle> obstacles{};
    UnknownFields unknown{};

    Generator generator() const {
        return {.space = space,
                .lengths = lengths,
                .twists = twists,
                .input_offset = input_offset,
                .radius = radius};
    }

    /// For a planar one. The coupler's frame has its origin at the tracer, or mid-way between the joints if
    /// there is none.
    FourBar linkage() const;

    bool operator==(const FourBarTask&) const = default;
};

struct FourBarPosture {
    double input = 0;
    double output = 0;
    double coupler = 0; ///< In the plane from +x; in space, θ₃.
    Dual transmission;  ///< Between coupler and output link, in [0, π].
    int side = 1;
    std::variant<Vec2, Vec3> tracer{};
    std::optional<Rates> rates{};
    bool output_free = false; ///< The linkage is folded, and the output can be anywhere.
    std::optional<Sensitivity> sensitivity{};
    std::optional<std::array<Dual, 4>> joints{}; ///< In space, the Denavit–Hartenberg variables.
    std::optional<double> slide{}; ///< Of an RCCC linkage, except at a dead point, where it is unbounded.
    std::optional<std::size_t> of_slide{}; ///< Which of the task's slides it answers, if it is not an input.
};

struct FourBarDetails {
    std::vector<Interval> input_ranges{};
    std::vector<FourBarPosture> postures{}; ///< Those of the inputs, and then those of the slides.
};

// What `TaskKind` asks for.
TaskTraits traits_of(const FourBarTask& task);
Importance importance_of(const FourBarTask& task, std::size_t index);
void scale(FourBarTask& task, double factor);
Solution solve_task(const FourBarTask& task, const SolveOptions& options);
Solution measure_task(const FourBarTask& task, const LinkageShape& shape);
void read(const Field& field, FourBarTask& task);
void write(const FourBarTask& task, Json& object);
UnknownList unknown_fields_of(const FourBarTask& task);
std::unique_ptr<TaskScene> scene_of(const FourBarTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const FourBarTask& task, const Solved& solved);

} // namespace lw
