#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/motion/space/space_task.h"
#include "core/tasks/sketch/sketch_task.h"

#include <string>

namespace lw {

struct TaskPose {
    Pose2 pose;
    Importance importance{};
    UnknownFields unknown{};

    bool operator==(const TaskPose&) const = default;
};

/// One end of a dyad, placed by the designer: a fixed pivot in world coordinates, a moving one in the body's.
struct PivotPick {
    DyadEnd end = DyadEnd::Fixed;
    Vec2 point;
    /// Where the other end should be near, if the poses leave it a choice.
    std::optional<Vec2> partner{};

    bool operator==(const PivotPick&) const = default;
};

/// Guide a body through poses, in order.
struct PlanarMotionTask {
    static constexpr std::string_view kind = "planar-motion";

    std::vector<TaskPose> poses;
    std::vector<PivotPick> picks{}; ///< Fixed pivots before moving ones, as a file lists them.
    Polyline body{};                ///< An outline to draw, in body coordinates.
    Requirements require{};
    UnknownFields unknown{};

    std::vector<Pose2> plain_poses() const;

    bool operator==(const PlanarMotionTask&) const = default;
};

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
    UnknownFields unknown{};

    bool on_sphere() const { return linkage == PathLinkage::Spherical; }

    bool operator==(const PathTask&) const = default;
};

using Task = std::variant<PlanarMotionTask, FourBarTask, FunctionTask, PathTask, SketchTask,
                          SphericalMotionTask, SpatialMotionTask>;

std::string_view kind_of(const Task& task);

Task scaled(Task task, double factor);

/// Those of a spherical or a spatial task; else null.
const std::vector<SpacePose>* space_poses(const Task& task);
std::vector<SpacePose>* space_poses(Task& task);

/// Null for a task that only analyses.
const Requirements* requirements_of(const Task& task);
Requirements* requirements_of(Task& task);

/// The radius of a task that lies on a sphere about the origin: of attitudes, or of a path.
std::optional<double> sphere_radius_of(const Task& task);

Vec2 mean_origin(std::span<const Pose2> poses);

/// The rms distance of the poses' origins from their mean, or 1 if they coincide.
double task_size(std::span<const Pose2> poses);
double task_size(std::span<const Pose3> poses);

/// Where a point of the body is at each pose.
Polyline positions_of(Vec2 in_body, std::span<const Pose2> poses);
std::vector<Vec3> positions_of(const Vec3& in_body, std::span<const Pose3> poses);

} // namespace lw
