#pragma once

#include "core/dynamics/free_motion.h"
#include "core/dynamics/summary.h"
#include "core/tasks/task_kind.h"

namespace lw {

/// Analyse any mechanism, given as it is assembled at one posture.
struct SketchTask {
    static constexpr std::string_view kind = "mechanism";

    Mechanism mechanism{};
    std::vector<double> inputs{};
    std::vector<double> times{};      ///< In place of `inputs`, if it moves in time.
    std::optional<double> duration{}; ///< For how long it is to move at least.
    std::optional<Release> release{};
    std::string measured_on{}; ///< The kind of the kept task that it is to do, if there is one.
    std::vector<Obstacle> obstacles{};
    UnknownFields unknown{};

    Travel input_travel() const { return mechanism.travel_at(mechanism.driver); }
    bool is_timed() const { return release || !mechanism.drivers.empty(); }
    bool operator==(const SketchTask&) const = default;
};

/// Changes the mechanism, and then drops what that has left without a meaning: links with nothing on them,
/// and the inputs, speeds and dials of another driver or output.
void edit_sketch(SketchTask& task, const std::function<void(Mechanism&)>& change);

struct SketchDetails {
    std::shared_ptr<const GeneralKinematics> kinematics;
    std::optional<Motion> motion{}; ///< With its springs fitted, and in time if it is let go.
    CycleForces cycle{};
    std::optional<Summary> summary{}; ///< If it moves.
    std::optional<double> rest{};     ///< When it comes to rest after a release.
    std::vector<Posture> postures{};  ///< At those of the task's inputs or times that it reaches.
    ForceSeries forces{};             ///< At those postures.
};

// What `TaskKind` asks for.
TaskTraits traits_of(const SketchTask& task);
Importance importance_of(const SketchTask& task, std::size_t index);
void scale(SketchTask& task, double factor);
Solution solve_task(const SketchTask& task, const SolveOptions& options);
Solution measure_task(const SketchTask& task, const LinkageShape& shape);
void read(const Field& field, SketchTask& task);
void write(const SketchTask& task, Json& object);
UnknownList unknown_fields_of(const SketchTask& task);
std::unique_ptr<TaskScene> scene_of(const SketchTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const SketchTask& task, const Solved& solved);

} // namespace lw
