#pragma once

#include "core/tasks/longer/link_choice.h"
#include "core/tasks/path/every_four_bar.h"
#include "core/tasks/task_scene.h"

namespace lw {

struct PathPoint {
    Vec3 position;                 ///< In the plane z is zero. On a sphere only its direction counts.
    std::optional<double> input{}; ///< The crank's angle, up to a free start and sense.
    Importance importance{};
    UnknownFields unknown{};

    bool operator==(const PathPoint&) const = default;
};

enum class PathLinkage { Planar, FourPins, SliderCrank, Spherical };

inline constexpr std::array<std::string_view, 4> path_linkage_names{"planar", "4R", "slider-crank",
                                                                    "spherical"};

/// Lead a point along a path.
struct PathTask {
    static constexpr std::string_view kind = "path";

    std::vector<PathPoint> points{};
    bool closed = false;
    PathLinkage linkage = PathLinkage::Planar;
    std::vector<Vec3> fixed_pivots{}; ///< That of the input, and then that of the output.
    Requirements require{};
    double radius = usual_radius; ///< At which a spherical one is drawn and made.
    LinkChoice link_choice{};
    std::optional<bool>
        complete{}; ///< Whether to find every four-bar. If not set, that is done for five points.
    std::vector<Obstacle> obstacles{};
    UnknownFields unknown{};

    bool has_pins_only() const { return linkage == PathLinkage::FourPins || require.pins_only; }
    bool on_sphere() const { return linkage == PathLinkage::Spherical; }

    bool operator==(const PathTask&) const = default;
};

struct PathDetails {
    bool timed = false;
    bool closed = false;
    std::optional<double> laps{}; ///< Of a path that runs on past its start.
    std::optional<EveryFourBar> every{};
};

// What `TaskKind` asks for.
TaskTraits traits_of(const PathTask& task);
Importance importance_of(const PathTask& task, std::size_t index);
void scale(PathTask& task, double factor);
Solution solve_task(const PathTask& task, const SolveOptions& options);
Solution measure_task(const PathTask& task, const LinkageShape& shape);
void read(const Field& field, PathTask& task);
void write(const PathTask& task, Json& object);
UnknownList unknown_fields_of(const PathTask& task);
std::unique_ptr<TaskScene> scene_of(const PathTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const PathTask& task, const Solved& solved);

} // namespace lw
